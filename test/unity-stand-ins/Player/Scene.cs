using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using UnityEngine;

namespace UnityStandIns
{
    /// <summary>Sends scripts their messages by name, and runs their coroutines.</summary>
    internal static class Scene
    {
        private static readonly List<Script> Scripts = new List<Script>();
        private static readonly List<Routine> Routines = new List<Routine>();

        public static Component Add(GameObject owner, Component component)
        {
            component.gameObject = owner;
            if (component is MonoBehaviour behaviour)
            {
                Scripts.Add(new Script { Behaviour = behaviour, Update = Handler(behaviour, "Update"), OnGui = Handler(behaviour, "OnGUI") });
                Send(behaviour, "Awake");
                Send(behaviour, "OnEnable");
            }
            return component;
        }

        public static T Find<T>(GameObject owner) => ScriptsOn(owner).OfType<T>().FirstOrDefault();

        /// <summary>The copy's scripts share the original's field values, event listeners included.</summary>
        public static GameObject Copy(GameObject original, Transform parent)
        {
            var copy = new GameObject(original.name + "(Clone)");
            copy.transform.parent = parent;
            var clone = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic);
            ScriptsOn(original).ForEach(script => Add(copy, (Component)clone.Invoke(script, null)));
            return copy;
        }

        /// <summary>Destroys a script, an object's scripts or, given null, all of them.</summary>
        public static void Destroy(UnityEngine.Object target)
        {
            foreach (var script in Scripts.FindAll(each => target == null || each.Behaviour == target || each.Behaviour.gameObject == target))
            {
                if (!Scripts.Remove(script))
                {
                    continue;
                }
                Routines.RemoveAll(routine => routine.Owner == script.Behaviour);
                Send(script.Behaviour, "OnDisable");
                Send(script.Behaviour, "OnDestroy");
            }
        }

        public static Coroutine StartCoroutine(MonoBehaviour owner, IEnumerator steps)
        {
            var routine = new Routine { Owner = owner };
            routine.Stack.Push(steps);
            Routines.Add(routine);
            routine.Advance();
            return routine.Handle;
        }

        public static void Update()
        {
            for (var i = 0; i < Scripts.Count; i++)
            {
                var script = Scripts[i];
                if (script.Behaviour.enabled && !script.Started)
                {
                    script.Started = true;
                    Send(script.Behaviour, "Start");
                }
                StandInPlayer.Guard(script.Behaviour.enabled ? script.Update : null);
            }
            for (var i = 0; i < Routines.Count; i++)
            {
                Routines[i].Advance();
            }
            Routines.RemoveAll(routine => routine.Handle.Ended);
        }

        public static void Draw()
        {
            for (var i = 0; i < Scripts.Count; i++)
            {
                StandInPlayer.Guard(Scripts[i].Started && Scripts[i].Behaviour.enabled ? Scripts[i].OnGui : null);
            }
        }

        private static List<MonoBehaviour> ScriptsOn(GameObject owner) => Scripts.Select(script => script.Behaviour).Where(script => script.gameObject == owner).ToList();

        private static MethodInfo Find(MonoBehaviour behaviour, string name) =>
            behaviour.GetType().GetMethod(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

        private static Action Handler(MonoBehaviour behaviour, string name) =>
            (Action)Find(behaviour, name)?.CreateDelegate(typeof(Action), behaviour);

        private static void Send(MonoBehaviour behaviour, string name) => StandInPlayer.Guard(() =>
        {
            if (Find(behaviour, name)?.Invoke(behaviour, null) is IEnumerator steps)
            {
                StartCoroutine(behaviour, steps);
            }
        });

        private sealed class Script
        {
            public MonoBehaviour Behaviour;
            public Action Update;
            public Action OnGui;
            public bool Started;
        }

        private sealed class Routine
        {
            public readonly Stack<IEnumerator> Stack = new Stack<IEnumerator>();
            public readonly Coroutine Handle = new Coroutine();
            public MonoBehaviour Owner;
            private Coroutine awaited;

            public void Advance()
            {
                try
                {
                    while (Stack.Count > 0 && awaited?.Ended != false)
                    {
                        if (!Stack.Peek().MoveNext())
                        {
                            Stack.Pop();
                        }
                        else if (Stack.Peek().Current is IEnumerator inner)
                        {
                            Stack.Push(inner);
                        }
                        else
                        {
                            awaited = Stack.Peek().Current as Coroutine;
                            return;
                        }
                    }
                }
                catch (Exception exception)
                {
                    Debug.LogException(exception);
                    Stack.Clear();
                }
                Handle.Ended = Stack.Count == 0;
            }
        }
    }
}
