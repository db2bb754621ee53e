using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using Projection.Engine.Rolling;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Direct;

/// <summary>
/// States what a ledger ceded in the closed year, and how its ceded provisions lie among its accident years.
/// </summary>
internal sealed class CessionRoll(RollDraft draft, ClosedEntity entity, int place)
{
    private readonly ResolvedNode segment = entity.Resolved.Segments[place];
    private readonly Figures accounts = entity.Setup.Segments[place].Position.Accounts;
    private readonly ClaimsLedger gross = entity.Setup.Segments[place].Position.Claims;
    private readonly EntityTreaty[] treaties = entity.TreatiesOf(place);

    private Node Node => segment.Node;

    private Basis Basis => segment.Basis.Final;

    /// <param name="reserves">The closing reserves, from the closed year backwards.</param>
    public void Apply(double[] reserves)
    {
        Premium();
        var isOnAccounts =
            treaties is [var first, ..]
            && first.Terms.Final.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccountingYear;
        if (isOnAccounts)
        {
            OnAccountingYears(reserves);
        }
        else if (!Node.TakesTreaty)
        {
            var onNewest = treaties.Sum(treaty => ClosedEntity.OtherProvisions(treaty, place));
            Shares(reserves, onNewest, OpeningCession.Scale(Basis, gross));
        }
    }

    /// <summary>The split among the treaties is stated unless the next year's implies it.</summary>
    private void Premium()
    {
        draft.Open(
            Node,
            Input.OpeningCededPremium,
            treaties.Length > 0 ? accounts[Figure.CededPremium, 1] : double.NaN
        );
        double[] Split(int year)
        {
            var premiums = Array.ConvertAll(treaties, treaty => ClosedEntity.CessionOf(treaty, place).Premium[year]);
            var total = premiums.Sum();
            return Array.ConvertAll(premiums, premium => Math.Clamp(Amounts.Over(premium, total), 0, 1));
        }

        var closed = Split(1);
        var isNeeded = closed.Sum() > 0 && closed.Zip(Split(2)).Any(pair => Amounts.Differ(pair.First, pair.Second));
        draft.State(Node, Input.OpeningCededSplit, isNeeded ? Statement.From(1, closed) : null);
    }

    private void OnAccountingYears(double[] reserves)
    {
        double AllReserves(int year) =>
            accounts[Figure.OutstandingClaims, year] + accounts[Figure.HandlingReserve, year];
        var opening = Amounts.Over(Basis[Input.OpeningCededProvisions], AllReserves(0));
        var closing = Amounts.Over(entity.CededProvisions(place), AllReserves(1));
        if (Amounts.Differ(opening, closing))
        {
            draft.Restate(entity.Resolved, segment, Input.CededReserveRatio, (_, old) =>
                double.IsNaN(old) ? Math.Clamp(opening, 0, 1) : old
            );
            if (!Basis.Has(Input.CededReserveLimit) && CededReserves.FollowsTreaties(Basis, 2))
            {
                draft.State(
                    Node,
                    Input.CededReserveLimit,
                    Statement.FromText(Names.SnakeCase(CededReserveLimit.Treaties))
                );
            }
        }

        if (CededReserves.FollowsTreaties(Basis, 1) && !Node.TakesTreaty)
        {
            // Once a treaty is in force, the ceded provisions are on the handling reserve too.
            var isInForce = Array.Exists(treaties, treaty =>
                CededReserves.IsInForce(ClosedEntity.CessionOf(treaty, place), 1)
            );
            var onClaims = isInForce ? Amounts.Over(gross.ReserveAt(0), AllReserves(0)) : 1;
            var onOlder = onClaims * OpeningCession.OfClosedYears(Basis, gross).Provisions(1);
            var onNewest = isInForce ? (closing * gross.ReserveAt(1)) - onOlder : 0;
            Shares(reserves, onNewest, onClaims * OpeningCession.Scale(Basis, gross));
        }
    }

    /// <param name="onNewest">The ceded provisions of the closed year.</param>
    /// <param name="scale">What multiplies the stated shares of the older ones.</param>
    private void Shares(double[] reserves, double onNewest, double scale)
    {
        double[] shares =
        [
            Math.Max(0, Amounts.Over(onNewest, gross.Reserve(1, 1))),
            .. reserves.Skip(1).Select((_, age) => scale * Basis.Or(Input.OpeningCededShares, age, 1)),
        ];
        var counted = shares.Take(Array.FindLastIndex(reserves, reserve => reserve != 0) + 1).ToList();
        var isNeeded =
            counted.Exists(share => Amounts.Differ(share, counted[0]))
            || (Basis.Has(Input.OpeningCededShares) && counted.Count > 0);
        draft.State(
            Node,
            Input.OpeningCededShares,
            isNeeded ? Statement.From(draft.ClosedYear - counted.Count + 1, Enumerable.Reverse(counted)) : null
        );
    }
}
