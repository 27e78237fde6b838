using System;
using System.Collections;
using UnityStandIns;

namespace UnityEngine
{
    public class Object
    {
        public string name { get; set; }

        public static void Destroy(Object obj) => Scene.Destroy(obj);

        public static T Instantiate<T>(T original, Transform parent) where T : Object => Scene.Copy(original as GameObject, parent) as T;

        public static void DontDestroyOnLoad(Object target) { }
    }

    public sealed class GameObject : Object
    {
        public GameObject() : this(null) { }

        public GameObject(string name)
        {
            this.name = name;
            transform = new Transform { gameObject = this };
        }

        public Transform transform { get; }

        public T GetComponent<T>() => Scene.Find<T>(this);

        public T AddComponent<T>() where T : Component => (T)AddComponent(typeof(T));

        public Component AddComponent(Type componentType) => Scene.Add(this, (Component)Activator.CreateInstance(componentType));
    }

    public class Component : Object
    {
        public GameObject gameObject { get; internal set; }

        public Transform transform => gameObject.transform;
    }

    public class Transform : Component
    {
        protected internal Transform() { }

        public Transform parent { get; set; }
    }

    public class Behaviour : Component
    {
        public bool enabled { get; set; } = true;
    }

    public class MonoBehaviour : Behaviour
    {
        public Coroutine StartCoroutine(IEnumerator routine) => Scene.StartCoroutine(this, routine);
    }

    public class YieldInstruction { }

    public sealed class Coroutine : YieldInstruction
    {
        internal Coroutine() { }

        internal bool Ended { get; set; }
    }

    public abstract class CustomYieldInstruction : IEnumerator
    {
        public abstract bool keepWaiting { get; }

        public object Current => null;

        public bool MoveNext() => keepWaiting;

        public virtual void Reset() { }
    }
}
