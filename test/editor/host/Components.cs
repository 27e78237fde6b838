using System;
using System.Collections.Generic;
using System.Reflection;
using System.Threading.Tasks;
using Penguin;
using UnityEngine;
using UnityEngine.Events;
using UnityStandIns;

namespace SageUnity.Tests.Editor
{
    /// <summary>Plays with the Inspector components alone, filled in as the Inspector would fill them.</summary>
    public sealed class Components : Scenario
    {
        private readonly List<string> events = new List<string>();

        public override async Task Run()
        {
            var connector = new GameObject("Chain").AddComponent<SageConnector>();
            connector.OnConnected.AddListener(() => events.Add("connected"));
            connector.OnDisconnected.AddListener(() => events.Add("disconnected"));
            connector.OnAccountSelected.AddListener(address => events.Add(address == Sage.Wallet.Account.Address ? "account" : address));
            connector.OnAccountLost.AddListener(() => events.Add("lost"));
            connector.OnError.AddListener(message => events.Add("error: " + message));
            await Step("no game", () => { }, () => events.Count == 1);

            Fill(connector, "gameFile", StandInEditor.Import(Setting("game")));
            var pond = Spawner("Pond", "fish", new GameObject("Fish"));
            var colony = Spawner("Colony", "Player", PenguinPrefab());
            await Step("connect", connector.Connect, () => events.Count == 1);
            await Step("guest", connector.ConnectGuest, () => events.Count == 1);
            await Step("spawn", () => connector.Transition("spawn"), () => events.Count == 3);

            var penguin = colony.Find(1);
            await Step("catch", () => penguin.GetComponent<SageAssetView>().Transition("catch"), () => events.Count == 3);
            await Step("refused", () => penguin.GetComponent<SageAssetView>().Transition("eat"), () => events.Count == 1);
            Report("instances", $"{penguin.name} in {penguin.transform.parent.gameObject.name}, {pond.Find(2).name}");
            Report("filtered", pond.Find(1) == null && colony.Find(2) == null && colony.Find(1) == penguin);
            await Sage.Transition(Transitions.Eat(Sage.Inventory.First<Player>(), Sage.Inventory.First<Fish>()));
            Report("eaten", pond.Find(2) == null);
            events.Clear();

            await Step("leave", connector.DisconnectWallet, () => events.Count == 1 && colony.Find(1) == null);
            Report("destroyed", penguin.GetComponent<SageAssetView>() == null);
            await Step("disconnect", connector.Disconnect, () => events.Count == 1);
        }

        private static FieldInfo Field(object target, string name) => target.GetType().GetField(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

        private static void Fill(object target, string name, object value) => Field(target, name).SetValue(target, value);

        private static SageAssetSpawner Spawner(string name, string kind, GameObject prefab)
        {
            var spawner = new GameObject(name).AddComponent<SageAssetSpawner>();
            Fill(spawner, "prefab", prefab);
            Fill(spawner, "kind", kind);
            return spawner;
        }

        private GameObject PenguinPrefab()
        {
            var view = new GameObject("Penguin").AddComponent<SageAssetView>();
            var bindingType = Field(view, "fields").FieldType.GetElementType();
            var (binding, bindings) = (Activator.CreateInstance(bindingType), Array.CreateInstance(bindingType, 1));
            Fill(binding, "field", "health");
            ((UnityEvent<string>)Field(binding, "onText").GetValue(binding)).AddListener(text => events.Add("text " + text));
            ((UnityEvent<float>)Field(binding, "onNumber").GetValue(binding)).AddListener(number => events.Add("half " + (number / 2)));
            bindings.SetValue(binding, 0);
            Fill(view, "fields", bindings);
            view.OnChanged.AddListener(asset => events.Add("asset " + asset.Id));
            view.OnError.AddListener(message => events.Add("error: " + message));
            return view.gameObject;
        }

        private async Task Step(string name, Action press, Func<bool> isOver)
        {
            press();
            while (!isOver())
            {
                await Task.Yield();
            }
            Report(name, string.Join("; ", events));
            events.Clear();
        }
    }
}
