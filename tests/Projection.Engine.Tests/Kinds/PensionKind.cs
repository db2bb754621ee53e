using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Tests.Kinds;

/// <summary>
/// A kind of segment that the product does not have: a closed book with profit sharing, whose opening reserve is paid
/// in four equal yearly parts.
/// </summary>
internal sealed class PensionKind : SegmentRules, IKindNodes
{
    public const int Term = 4;

    private PensionKind() => KindEngines.Register(this, this);

    public static PensionKind Instance { get; } = new();

    public override string Name => "pensions";

    public override string Business => "a book of pensions";

    public override Branch Branch => Branch.Life;

    public override Figures OpeningFigures(Basis basis) => Accounts(basis, years: 1);

    public override int YearsNeeded(ResolvedNode segment, int yearsOfCover) => Term;

    public SegmentNode NodeOf(Place segment, Graph.Business business) =>
        new PensionNode(business.Entities[segment.Entity].Segments[segment.Index], business.Settings.Horizon);

    protected override bool Borrows(Assumption common) => common.Input == Input.OpeningReserves;

    protected override void Check(BasisCheck check, BoundTables? tables) =>
        check.Refuse(!check.Basis.Has(Input.OpeningReserves), "has no reserve", "State opening_reserves");

    private static double[] PaymentsAfter(Basis basis, int yearEnd) =>
        [.. Enumerable.Repeat(basis[Input.OpeningReserves] / Term, Math.Max(0, Term - yearEnd))];

    private static Figures Accounts(Basis basis, int years)
    {
        var accounts = Figures.OfSegment(years).Zeroed();
        for (var year = 0; year < years; year++)
        {
            accounts.Year(year)[Figure.OutstandingClaims] = PaymentsAfter(basis, year).Sum();
            accounts.Year(year)[Figure.GrossProvisions] = accounts[Figure.OutstandingClaims, year];
            accounts.Year(year)[Figure.ClaimPayments] = year == 0 ? 0 : PaymentsAfter(basis, year - 1).FirstOrDefault();
            accounts.Year(year)[Figure.InsuranceCashFlow] = -accounts[Figure.ClaimPayments, year];
        }

        return accounts;
    }

    private sealed class PensionNode(ResolvedNode segment, int horizon) : SegmentNode(segment, horizon)
    {
        protected override NodeResult Compute(InputResults inputs)
        {
            var basis = Resolved.Basis.Final;
            var payments = Enumerable.Range(0, Horizon + 1).Select(yearEnd => PaymentsAfter(basis, yearEnd)).ToArray();
            var outlooks = Array.ConvertAll(payments, flows => new Outlook(
                [new Pensions(flows) { DiscretionaryBenefits = Array.ConvertAll(flows, flow => 0.2 * flow) }],
                Exposure: 1
            ));
            var yearsOn = Array.ConvertAll(payments[..^1], flows => new YearOn(flows, flows, OutsideCash: 0));
            var claims = ClaimsLedger.Empty(Horizon + SegmentLedger.YearsBeyondHorizon, span: 1);
            return new PositionResult(new(Branch.Life, Accounts(basis, Horizon + 1), claims, outlooks, yearsOn));
        }
    }

    /// <summary>Longer lives add 10% to what is left to pay, of which lower bonuses take back 6 points.</summary>
    private sealed record Pensions(double[] Payments)
        : LifeObligation(
            LifeModule.Life,
            Payments,
            Ceded: new double[Payments.Length],
            Premiums: new double[Payments.Length]
        )
    {
        public override ShockedValues ShockedAt(int date, YieldCurve curve, RuleSet rules)
        {
            LifeRises Longevity(double share) =>
                LifeRises.ByRisk(risk => risk == LifeRisk.Longevity ? share * Payments[date..].Sum() : 0);
            return new(Gross: Longevity(0.1), NetOfProfitSharing: Longevity(0.04), WithoutReinsurance: Longevity(0.1));
        }
    }
}
