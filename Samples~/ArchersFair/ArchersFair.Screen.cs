using System;
using System.Linq;
using System.Threading.Tasks;
using SageUnity;
using UnityEngine;

namespace Fair
{
    public sealed partial class ArchersFair
    {
        private const int RowsShown = 5;

        private Board board;

        private void OnGUI()
        {
            board ??= new Board();
            board.Clear();
            board.Write(new Rect(24, 14, 300, 48), "Archers' fair", Board.Ink, 28);
            board.Plate(new Rect(24, 532, 912, 52), Board.Card);
            board.Write(new Rect(40, 532, 880, 52), news, hasFailed ? Board.Red : Board.Ink);
#if ENABLE_INPUT_SYSTEM && !ENABLE_LEGACY_INPUT_MANAGER
            board.Write(new Rect(24, 0, 912, 20), "If the buttons do not respond, set Player Settings > Active Input Handling to Both.", Board.Red);
#endif
            if (season == null || tournament == null)
            {
                return;
            }

            board.Write(new Rect(330, 14, 440, 48), $"{playing} has {Money(balance)}", Board.Faded, 15, TextAnchor.MiddleRight);
            Offer(new Rect(786, 20, 150, 36), $"Play as {Rival}", () => PlayAs(Rival));
            DrawArchers(Column(24, 76, 440, $"{playing}'s archers"));
            DrawMarket(Column(334, 76, 440, "Market"));
            DrawSeason(Column(644, 76, 124, season.Name));
            DrawTournament(Column(644, 216, 300, "Spring tournament"));
        }

        private void DrawArchers(Rect area)
        {
            var row = 0;
            foreach (var archer in archers.Reverse().Take(RowsShown))
            {
                var (x, y) = (area.x, area.y + row++ * 68);
                var isListed = listings.Any(listing => listing.Id == archer.Id);
                DrawArcher(x, y, archer, "");
                Offer(new Rect(x + 52, y + 30, 62, 26), "Train", () => Train(archer));
                Offer(new Rect(x + 120, y + 30, 66, 26), isListed ? "Unlist" : "Sell", () => isListed ? Unlist(archer) : Sell(archer));
                Offer(new Rect(x + 192, y + 30, 62, 26), "Give", () => Give(archer));
            }

            Offer(new Rect(area.x, area.y + 344, 260, 36), "Recruit an archer", Recruit);
        }

        private void DrawMarket(Rect area)
        {
            var row = 0;
            foreach (var listing in listings.Take(RowsShown))
            {
                var (x, y, seller) = (area.x, area.y + row++ * 68, NameOf(listing.Seller));
                DrawArcher(x, y, listing.Asset.As<Archer>(), $"{Money(listing.Price)} from {seller}");
                Offer(new Rect(x + 192, y + 30, 62, 26), "Buy", () => Buy(listing), seller != playing);
            }

            if (row == 0)
            {
                board.Write(new Rect(area.x, area.y, 260, 24), "Nothing is for sale.", Board.Faded);
            }
        }

        private void DrawSeason(Rect area)
        {
            var fees = season.Fees;
            var end = season.Schedule.End;
            board.Write(new Rect(area.x, area.y, 260, 20), $"{season.Phase}, block {Sage.Inventory.BlockNumber}" + (end == null ? "" : $" of {end}"), Board.Ink, 14);
            board.Write(new Rect(area.x, area.y + 22, 260, 20), $"A move costs {Money(fees.Transition)}", Board.Faded, 14);
            board.Write(new Rect(area.x, area.y + 44, 260, 20), $"Buyers pay {fees.BuyPercent}% on top", Board.Faded, 14);
        }

        private void DrawTournament(Rect area)
        {
            var isClaiming = tournament.Phase == TournamentPhase.Claim;
            var isOver = tournament.Phase == TournamentPhase.Ended;
            board.Write(new Rect(area.x, area.y, 260, 20), isOver ? "Over" : $"{(isClaiming ? "Claims are open" : "Ranking")}, pot {Money(tournament.Pot)}", Board.Ink, 14);
            var row = 0;
            foreach (var prize in tournament.Rankings)
            {
                var (x, y, owner) = (area.x, area.y + 28 + row++ * 56, NameOf(prize.Owner));
                board.Plate(new Rect(x, y, 260, 50), Board.Paper);
                board.Write(new Rect(x + 12, y + 3, 240, 22), $"{prize.Rank + 1}. {owner}'s #{prize.Id}, skill {prize.Snapshot.As<Archer>().Skill}", Board.Ink, 14);
                board.Write(new Rect(x + 12, y + 25, 170, 20), prize.ClaimedBy != null ? "Claimed" : isOver ? "Unclaimed" : $"Wins {Money(prize.Reward)}", Board.Faded, 13);
                if (isClaiming && prize.ClaimedBy == null && owner == playing)
                {
                    Offer(new Rect(x + 192, y + 20, 62, 26), "Claim", () => Claim(prize));
                }
            }

            var (label, block) = isClaiming || isOver ? ("Skip to summer", summerStart) : ("Skip to the claims", tournament.Config.ActiveEnd);
            Offer(new Rect(area.x, area.y + 204, 260, 36), label, () => SkipTo(block), block > Sage.Inventory.BlockNumber);
        }

        private void DrawArcher(float x, float y, Archer archer, string note)
        {
            board.Plate(new Rect(x, y, 260, 62), Board.Paper);
            board.Target(x + 26, y + 31, archer.Skill / 100f);
            board.Write(new Rect(x + 54, y + 4, 200, 24), $"Archer #{archer.Id}, skill {archer.Skill}", Board.Ink);
            board.Write(new Rect(x + 54, y + 30, 136, 26), note, Board.Faded, 13);
        }

        /// <summary>Draws a titled card, and gives the area inside it.</summary>
        private Rect Column(float x, float y, float height, string title)
        {
            board.Plate(new Rect(x, y, 292, height), Board.Card);
            board.Write(new Rect(x + 16, y + 10, 260, 28), title, Board.Green, 18);
            return new Rect(x + 16, y + 46, 260, height - 60);
        }

        private void Offer(Rect area, string label, Func<Task<string>> action, bool isAllowed = true)
        {
            if (board.Press(area, label, isAllowed && !isBusy))
            {
                Run(action);
            }
        }
    }
}
