using System;
using System.Collections.Generic;
using System.Numerics;
using SageUnity;
using UnityEngine;

namespace Penguin
{
    /// <summary>A whole game on chain. Add it to any object and press Play. Its rules are in penguin.sage.</summary>
    [AddComponentMenu("SAGE/Samples/Penguin Eats Fish")]
    public sealed class PenguinEatsFish : MonoBehaviour
    {
        private const int FishShown = 6;

        [SerializeField]
        [Tooltip("A node that runs this game, such as ws://127.0.0.1:9944. Leave it empty for Project Settings, or else a devnet in the browser.")]
        private string endpoint = "";

        private Painter paint;
        private IReadOnlyList<WalletInfo> wallets = Array.Empty<WalletInfo>();
        private IReadOnlyList<Fish> fish = Array.Empty<Fish>();
        private SageOperation pending;
        private SageError error;
        private string news = "";
        private bool hasSlowBlocks;

        // Recompiling during Play would turn null into a blank penguin.
        [NonSerialized]
        private Player penguin;

        private bool IsIdle => pending == null || pending.IsDone;

        private void Start()
        {
            // A wallet's window takes the focus, which would otherwise pause the game.
            Application.runInBackground = true;
            Sage.Options.AppName = "Penguin eats fish";
            Sage.Inventory.Predicted.Changed += ReadInventory;
            Sage.Wallet.List().Then(found => wallets = found, failure => error = failure);
            Connect();
        }

        private void OnDestroy() => Sage.Inventory.Predicted.Changed -= ReadInventory;

        // The predicted view shows a move at once, and the next move can use what it shows.
        private void ReadInventory()
        {
            penguin = Sage.Inventory.Predicted.First<Player>();
            fish = Sage.Inventory.Predicted.All<Fish>();
        }

        private void Connect() => Run(
            Sage.Connect(string.IsNullOrEmpty(endpoint) ? Game.FromSettings : Game.At(endpoint)),
            chain => "Connected. Choose how to play.");

        private void Spawn() => Run(
            Sage.Transition(Transitions.Spawn()),
            result => $"A penguin hatched in block {result.Receipt.BlockNumber}.");

        private void Catch() => Run(
            Sage.Transition(Transitions.Catch(penguin)),
            result => $"Caught a fish worth {result.Minted<Fish>().Nutrition} health.");

        private void Eat() => Run(
            Sage.Transition(Transitions.Eat(penguin, fish[0])),
            result => $"Delicious! Health is now {result.Mutated<Player>().Health}.");

        private void StartSession() => Run(
            Sage.Session.Start(BigInteger.Pow(10, Sage.Chain.Info.TokenDecimals), new SessionOptions { Duration = TimeSpan.FromHours(1) }),
            _ => "Moves need no popup for the next hour.");

        private void EndSession() => Run(Sage.Session.End(), _ => "The session has ended, and its allowance is back.");

        private void SwitchBlockTime()
        {
            hasSlowBlocks = !hasSlowBlocks;
            Run(
                Sage.Devnet.SetBlockTime(TimeSpan.FromSeconds(hasSlowBlocks ? 6 : 0)),
                _ => hasSlowBlocks ? "A block now takes six seconds, as on a real chain. Play on without waiting." : "Each move now has a block at once.");
        }

        private void Run<T>(SageOperation<T> operation, Func<T, string> describe)
        {
            error = null;
            pending = operation;
            operation.Then(result => news = describe(result), failure => error = failure);
        }

        private void OnGUI()
        {
            paint ??= new Painter();
            paint.Background();
            paint.Text(24, 20, 400, 44, "Penguin eats fish", Painter.Snow, 28);
            paint.Text(604, 20, 332, 44, DescribeChain(), Painter.Mist, 15, TextAnchor.MiddleRight);
            if (string.IsNullOrEmpty(endpoint) && paint.Button(424, 26, 160, 32, hasSlowBlocks ? "Instant blocks" : "Slow blocks", Sage.Status == ConnectionStatus.Connected))
            {
                SwitchBlockTime();
            }

            DrawPenguin();
            DrawMoves();
            paint.Box(604, 80, 332, 408, Painter.Panel);
            if (Sage.Wallet.IsConnected)
            {
                DrawInventory();
            }
            else
            {
                DrawWallets();
            }

            paint.Box(24, 504, 912, 72, Painter.Panel);
            paint.Text(44, 504, 872, 72, error?.ToString() ?? DescribeProgress(), error == null ? Painter.Snow : Painter.Coral);
#if ENABLE_INPUT_SYSTEM && !ENABLE_LEGACY_INPUT_MANAGER
            paint.Text(24, 576, 912, 24, "If the buttons do not respond, set Player Settings > Active Input Handling to Both.", Painter.Coral, 14);
#endif
        }

        private void DrawPenguin()
        {
            paint.Seascape();
            if (penguin == null)
            {
                paint.Egg();
                return;
            }

            var isTired = penguin.Health <= 10;
            paint.Penguin(isTired);
            paint.Box(172, 96, 264, 48, Painter.Night);
            paint.Text(184, 100, 240, 24, "Health " + Show(penguin, nameof(Player.Health), penguin.Health), Tint(penguin, Painter.Snow));
            paint.Text(184, 100, 240, 24, "Meals " + Show(penguin, nameof(Player.Meals), penguin.Meals), Tint(penguin, Painter.Mist), 15, TextAnchor.MiddleRight);
            paint.Box(184, 126, 240, 8, Painter.Slot, 4);
            paint.Box(184, 126, 2.4f * penguin.Health, 8, Tint(penguin, isTired ? Painter.Coral : Painter.Green), 4);
            if (!IsConfirmed(penguin))
            {
                paint.Text(24, 392, 560, 28, "A value with a ? is predicted, and not confirmed yet.", Painter.Snow, 14, TextAnchor.MiddleCenter);
            }
        }

        private void DrawMoves()
        {
            var canMove = Sage.Inventory.IsLoaded;
            if (paint.Button(24, 440, 176, 48, "Spawn", canMove && penguin == null))
            {
                Spawn();
            }

            // Stays enabled for a tired penguin, to show a move being refused with no popup and no fee.
            if (paint.Button(216, 440, 176, 48, "Catch a fish", canMove && penguin != null))
            {
                Catch();
            }

            if (paint.Button(408, 440, 176, 48, "Eat a fish", canMove && penguin != null && fish.Count > 0))
            {
                Eat();
            }
        }

        private void DrawWallets()
        {
            paint.Text(624, 96, 292, 28, "Who is playing?", Painter.Snow, 18);
            if (Sage.Status == ConnectionStatus.Disconnected)
            {
                if (paint.Button(624, 140, 292, 44, "Connect again", IsIdle))
                {
                    Connect();
                }

                return;
            }

            if (paint.Button(624, 140, 292, 44, "Play as guest", IsIdle))
            {
                Run(Sage.Wallet.ConnectGuest(), Welcome);
            }

            for (var i = 0; i < wallets.Count; i++)
            {
                if (paint.Button(624, 196 + i * 56, 292, 44, $"Connect {wallets[i].Id}", IsIdle))
                {
                    Run(Sage.Wallet.Connect(wallets[i].Id), Welcome);
                }
            }

            if (wallets.Count == 0)
            {
                paint.Text(624, 196, 292, 60, "A guest's key stays in this browser. Installed wallets appear here too.", Painter.Mist, 14);
            }
        }

        private void DrawInventory()
        {
            var account = Sage.Wallet.Account;
            var address = account.Address;
            paint.Text(624, 92, 200, 26, account.Name, Painter.Snow, 18);
            paint.Text(624, 116, 200, 20, $"{address.Substring(0, 8)}...{address.Substring(address.Length - 8)}", Painter.Mist, 13);
            if (paint.Button(836, 98, 80, 32, "Leave", IsIdle))
            {
                Run(Sage.Wallet.Disconnect(), _ => "Choose how to play.");
            }

            paint.Text(624, 148, 292, 24, $"Fish in the bucket: {fish.Count}", Painter.Snow);
            for (var i = 0; i < Math.Min(fish.Count, FishShown); i++)
            {
                var y = 180 + i * 42;
                paint.Box(624, y, 292, 36, Painter.Slot, 8);
                paint.Fish(636, y + 7);
                paint.Text(690, y, 110, 36, $"Fish #{fish[i].Id}", Tint(fish[i], Painter.Snow));
                paint.Text(764, y, 140, 36, $"+{Show(fish[i], nameof(Fish.Nutrition), fish[i].Nutrition)} health", Tint(fish[i], Painter.Green), 15, TextAnchor.MiddleRight);
            }

            // A guest has no popups to spare.
            var hasSession = Sage.Session.Info != null;
            if (!Sage.Wallet.IsGuest && paint.Button(624, 436, 292, 40, hasSession ? "End the session" : "Play without popups", IsIdle))
            {
                (hasSession ? (Action)EndSession : StartSession)();
            }
        }

        private static bool IsConfirmed(SageAsset asset) => !Sage.Inventory.Predicted.Find(asset).IsPredicted;

        private static Color Tint(SageAsset asset, Color confirmed) => IsConfirmed(asset) ? confirmed : Painter.Amber;

        private static string Show(SageAsset asset, string field, uint value)
        {
            var unknown = Sage.Inventory.Predicted.Find(asset).FindUnknown(field);
            return unknown != null ? $"{unknown.Min} to {unknown.Max}?" : IsConfirmed(asset) ? $"{value}" : $"{value}?";
        }

        private static string Welcome(WalletAccount account) => $"Welcome, {account.Name}.";

        private static string DescribeChain() =>
            Sage.Status != ConnectionStatus.Connected ? Sage.Status.ToString()
            : Sage.Inventory.IsLoaded ? $"{Sage.Chain.Info.Name}, block {Sage.Inventory.BlockNumber}"
            : Sage.Chain.Info.Name;

        private string DescribeProgress() => IsIdle ? news : pending.Stage switch
        {
            SageStage.Predicted => "Predicted, and waiting for its turn...",
            SageStage.WaitingForSignature => "Waiting for your signature...",
            SageStage.Submitted => "Submitted...",
            SageStage.InBlock => "In a block, and waiting for it to be final...",
            _ => "One moment...",
        };
    }
}
