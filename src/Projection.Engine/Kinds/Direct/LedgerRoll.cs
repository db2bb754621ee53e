using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Direct;

/// <summary>States a ledger's position at the first year end as its opening one.</summary>
internal sealed class LedgerRoll(RollDraft draft, ClosedEntity entity, int place)
{
    private readonly ResolvedNode segment = entity.Resolved.Segments[place];
    private readonly Figures accounts = entity.Setup.Segments[place].Position.Accounts;

    private Node Node => segment.Node;

    private Basis Basis => segment.Basis.Final;

    /// <summary>
    /// The segment's claims are its cedants' ceded provisions, which <see cref="ReinsurerRoll"/> states.
    /// </summary>
    public void RollBesideCessions()
    {
        draft.Open(Node, Input.OpeningWrittenPremium, accounts[Figure.WrittenPremium, 1]);
        new CessionRoll(draft, entity, place).Apply([]);
        Expenses();
        Equalisation();
    }

    public void RollOwnBusiness()
    {
        var (purePremium, averagePremium) = Premiums();
        var (reserves, index) = Reserves();
        var premiumIndex = 1 + Basis[Input.PriceAction, 1];
        var claimsIndex = Basis.Choice<IndexBase>(Input.IndexBase) == IndexBase.Opening ? index : 1;
        if (PurePremium.Drives(Basis))
        {
            // Large and weather claims keep their proportion to attritional ones, whatever moved the tariff.
            draft.Open(Node, Input.OpeningPurePremium, purePremium * claimsIndex);
            premiumIndex = PurePremium.LossRatio(Basis, ClaimType.Attritional, 1) * averagePremium / purePremium;
        }

        Prices(premiumIndex, claimsIndex);
        Patterns();
        new CessionRoll(draft, entity, place).Apply(reserves);
        Expenses();
        Construction();
        Equalisation();
        CoverYearExpenses();
    }

    private void Restate(Input input, Func<double, double> value) =>
        draft.Restate(entity.Resolved, segment, input, (_, old) => value(old));

    /// <summary>
    /// A rate that defaults to its opening value keeps the old one, if the closing figures imply another.
    /// </summary>
    private void KeepDefault(Input rate, double opening, double closing)
    {
        if (Amounts.Differ(opening, closing))
        {
            Restate(rate, old => double.IsNaN(old) ? Math.Clamp(opening, 0, Assumptions.ForInput(rate).Max) : old);
        }
    }

    private (double PurePremium, double AveragePremium) Premiums()
    {
        var rows = Figures.OfSegment(2);
        var premiums = PremiumProjection.Open(Basis, rows.Year(0));
        premiums.Advance(1, Basis, rows.Year(0), rows.Year(1));
        var (policies, sales, tariff, _, _) = premiums.Drivers;
        var average = tariff * (1 + Basis[Input.PriceAction, 1]);
        var written = accounts[Figure.WrittenPremium, 1];
        draft.Open(Node, Input.OpeningPolicies, policies);
        draft.Open(Node, Input.OpeningNewBusiness, sales);
        draft.Open(Node, Input.OpeningAveragePremium, average);
        Restate(Input.PremiumResidual, old => old * (1 + Basis[Input.PriceAction, 1]));
        draft.Open(
            Node,
            Input.OpeningWrittenPremium,
            Amounts.Differ(policies * average, written) ? written : double.NaN
        );
        if (!PurePremium.Drives(Basis) || double.IsNaN(PurePremium.UprRate(Basis, double.NaN)))
        {
            KeepDefault(
                Input.UprRate,
                Amounts.Over(accounts[Figure.Upr, 0], accounts[Figure.WrittenPremium, 0]),
                Amounts.Over(accounts[Figure.Upr, 1], written)
            );
        }

        return (premiums.Drivers.PurePremium, average);
    }

    /// <summary>
    /// The year's price action is now in the premiums, and its unpriced inflation in the claims: what was stated before
    /// them is restated.
    /// </summary>
    private void Prices(double premiumIndex, double claimsIndex)
    {
        if ((premiumIndex, claimsIndex) == (1, 1) || premiumIndex == 0)
        {
            return;
        }

        Restate(Input.WrittenPremium, old => old * premiumIndex);
        Restate(Input.NewBusinessPremium, old => old * premiumIndex);
        foreach (var type in ClaimType.All)
        {
            Restate(type.LossRatio, old => old * claimsIndex / premiumIndex);
            Restate(type.Entered, old => old * claimsIndex);
        }

        foreach (var input in (ReadOnlySpan<Input>)[Input.LargeCount, Input.EventCount])
        {
            Restate(input, old => old * claimsIndex);
        }

        if (Basis[Input.LossRatioGap] != 0)
        {
            draft.State(
                Node,
                Input.LossRatioGap,
                Statement.FromNumber(Basis[Input.LossRatioGap] * claimsIndex / premiumIndex)
            );
        }

        draft.Note(
            $"Loss ratios and entered premiums and claims are restated for the price action or unpriced inflation of {draft.ClosedYear}",
            Node.Path
        );
    }

    /// <summary>
    /// Returns the reserves of all types from the closed year backwards, and the year's index of unpriced inflation.
    /// </summary>
    private (double[] ByAge, double Index) Reserves()
    {
        var claims = ClaimsProjection.Open(Basis, 1);
        foreach (var type in ClaimType.All)
        {
            claims.Incur(1, accounts[type.Ultimate, 1], Basis.Vector(type.Pattern));
        }

        claims.Advance(1, Basis);
        var booked = accounts[Figure.OutstandingClaims, 1];
        var byType = Array.ConvertAll(ClaimType.All, type => Unpaid(type, claims));
        if (Array.TrueForAll(byType, reserves => Array.TrueForAll(reserves, reserve => reserve == 0)))
        {
            // An entered reserve with nothing behind it is paid the next year, as it stands.
            byType[0][0] = booked * claims.Index(1) / claims.Index(2);
        }

        var total = new double[byType.Max(reserves => reserves.Length)];
        foreach (var (type, reserves) in ClaimType.All.Zip(byType))
        {
            draft.Open(Node, type.OpeningReserves, reserves);
            Flows.Add(total, reserves);
        }

        draft.Open(Node, Input.OpeningOutstandingClaims, Amounts.Differ(total.Sum(), booked) ? booked : double.NaN);
        return (total, claims.Index(1));
    }

    private double[] Unpaid(ClaimType type, ClaimsProjection claims)
    {
        var closed = Basis.Vector(type.OpeningReserves);
        var unpaid = new double[closed.Length + 1];
        unpaid[0] = claims.Level(1, 1) * accounts[type.Ultimate, 1] * Basis.Vector(type.Pattern)[1..].ToArray().Sum();
        for (var age = 0; age < closed.Length; age++)
        {
            var schedule = new double[claims.Ledger.Span];
            ClaimType.Schedule(closed[age], age, type.PatternOfClosed(Basis, age), schedule);
            unpaid[age + 1] = claims.Level(0, 1) * schedule.Skip(2).Sum();
        }

        return unpaid;
    }

    private void Patterns()
    {
        var stated = draft.Before.Stated;
        if (stated.Above(Node, RollDraft.Name(Input.Triangle)).ToList() is [var named, ..] triangles)
        {
            if (
                !(
                    stated.Above(Node, RollDraft.Name(Input.Pattern)).FirstOrDefault()?.Key.Node.Length
                    >= named.Key.Node.Length
                )
            )
            {
                draft.State(Node, Input.Pattern, Statement.From(1, Basis.Vector(Input.Pattern).ToArray()));
            }

            draft.Statements.RemoveRange(triangles.Select(triangle => triangle.Key));
            draft.Note(
                $"These triangles lack the {draft.ClosedYear} diagonal, so the patterns and reserves that they gave are now stated",
                named.Statement.Text!,
                TableKinds.Triangles
            );
        }

        if (ClaimType.All.Any(type => !Basis.Vector(type.Pattern).SequenceEqual(Basis.Vector(type.PastPattern))))
        {
            draft.State(
                Node,
                Input.CurrentPatternYears,
                Statement.FromNumber(Basis.Or(Input.CurrentPatternYears, 0) + 1)
            );
        }
    }

    /// <summary>The closed year's unpriced inflation is now in the expenses that follow it.</summary>
    private void Expenses()
    {
        var index = Indexation.OfExpenses(Basis, 1);
        if (index == 1)
        {
            return;
        }

        foreach (var input in Indexation.Expenses.Where(expense => Node.Uses(Assumptions.ForInput(expense))))
        {
            Restate(input, old => old * index);
        }

        draft.Note($"Expenses are restated for the unpriced inflation of {draft.ClosedYear}", Node.Path);
    }

    private void Construction()
    {
        var sites = ConstructionProjection.Open(Basis);
        var closing = accounts[Figure.ConstructionReserve, 1];
        sites.Advance(
            accounts[Figure.WrittenPremium, 1] - accounts[Figure.AcquisitionExpense, 1],
            accounts[Figure.UltimateClaims, 1]
        );
        draft.Open(Node, Input.ConstructionPremiums, sites.SiteYears.Premiums);
        draft.Open(Node, Input.ConstructionClaims, sites.SiteYears.Claims);
        if (Basis.Has(Input.ConstructionPremiums) && sites.SiteYears.Premiums.All(premium => premium == 0))
        {
            draft.Open(Node, Input.ConstructionPremiums, 0);
        }

        draft.Open(
            Node,
            Input.OpeningConstructionReserve,
            Amounts.Differ(sites.Reserve(0), closing) ? closing : double.NaN
        );
    }

    /// <summary>They are part of the closing handling reserve, but are stated apart.</summary>
    private void CoverYearExpenses()
    {
        if (!Node.Uses(Assumptions.ForInput(Input.OpeningCoverYearExpenses)))
        {
            return;
        }

        var closed = Basis.Vector(Input.OpeningCoverYearExpenses);
        var unpaid = new double[closed.Length + 1];
        unpaid[0] =
            CoverYears.Expense(1, Basis, accounts[Figure.WrittenPremium, 1])
            * Basis.Vector(Input.Pattern)[1..].ToArray().Sum();
        for (var age = 0; age < closed.Length; age++)
        {
            var schedule = new double[entity.Setup.Segments[place].Position.Claims.Span];
            ClaimType.Schedule(closed[age], age, ClaimType.Attritional.PatternOfClosed(Basis, age), schedule);
            unpaid[age + 1] = schedule.Skip(2).Sum();
        }

        draft.Open(Node, Input.OpeningCoverYearExpenses, unpaid);
        draft.Open(Node, Input.OpeningHandlingReserve, entity.Setup.Segments[place].Position.Claims.OtherReserve[1]);
    }

    private void Equalisation()
    {
        var reserve = new EqualisationProjection(Basis.Vector(Input.OpeningEqualisationReserve));
        var closing = accounts[Figure.EqualisationReserve, 1];
        if (!Basis.Has(Input.EqualisationReserve, 1) && Basis[Input.EqualisationRate, 1] > 0)
        {
            // The closing reserve is the ceiling if that was reached, and otherwise does not bind.
            reserve.Advance(
                accounts[Figure.UnderwritingResult, 1] + closing - accounts[Figure.EqualisationReserve, 0],
                Basis[Input.EqualisationRate, 1],
                closing
            );
        }
        else
        {
            reserve.AdvanceTo(closing);
        }

        draft.Open(Node, Input.OpeningEqualisationReserve, reserve.Allowances);
    }
}
