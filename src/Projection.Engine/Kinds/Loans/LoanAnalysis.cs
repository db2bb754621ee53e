using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Results;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Loans;

/// <summary>
/// A segment of loans in one scenario, valued on its own at the valuation date with all that the scenario comes to
/// know.
/// </summary>
internal sealed class LoanAnalysis
{
    private readonly Basis stated;

    private LoanAnalysis(ResolvedEntity entity, ResolvedNode segment, LoanRunOff sums, int openingYear)
    {
        Path = segment.Node.Path;
        Book = segment.Loans!.Book;
        OpeningYear = openingYear;
        stated = segment.Basis.Final;
        Basis = LoanInputs.Basis(segment.Loans!.Tables, stated);
        Value = LoanInputs.Value(stated, entity.Own.Basis.Final, entity.OpeningCurve, entity.Regimes[0].Rules);
        Value = Value with { BasicCurve = entity.Assets.Curves[0].Under(entity.Regimes[0].Rules).Basic };
        InForce = new(sums.InForce, Basis, Value);
        if (sums.FirstSales is { } sales)
        {
            FirstSales = new(
                LoanTotals
                    .Empty(sales.Shocks.Dates, sales.Lines.Years)
                    .Add(sales, stated[Input.NewLoans, 1] / Book.SalesCount),
                Basis,
                Value with
                {
                    Opening = new(),
                }
            );
        }
    }

    public string Path { get; }

    public LoanBook Book { get; }

    /// <summary>The calendar year of date 0.</summary>
    public int OpeningYear { get; }

    public PlanCalendar Calendar => new(OpeningYear);

    public LoanBasis Basis { get; }

    public ValueBasis Value { get; }

    public BookProfitability InForce { get; }

    /// <summary>The loans sold in the first plan year, if any are.</summary>
    public BookProfitability? FirstSales { get; }

    /// <summary>The death cover, and the others that have a premium or a claim.</summary>
    public IEnumerable<Cover> Covers =>
        LoanLines.Covers.Where(cover =>
            cover == Cover.Death
            || InForce
                .Accounts.Series(cover, LoanLine.Premium)
                .Concat(InForce.Accounts.Series(cover, LoanLine.Paid))
                .Any(amount => amount != 0)
        );

    /// <summary>Why the SCR by drivers cannot be trusted, if it is the chosen one and cannot.</summary>
    public string? DriverWarning =>
        Value.ScrProjection == ScrProjection.Drivers
        && (InForce.Paths.HasUnstableDriver(health: false) || InForce.Paths.HasUnstableDriver(health: true))
            ? $"The opening best estimate or first outgo of a cover of {Path} is near zero, so the lapse charges that it drives are unstable"
            : null;

    public static List<LoanAnalysis> ForEachBook(ResolvedEntity entity, EntityResult result, int openingYear) =>
        [
            .. entity
                .Segments.Where(segment => segment.Loans is not null)
                .Zip(result.Details.OfType<LoanRunOff>(), (segment, sums) =>
                    new LoanAnalysis(entity, segment, sums, openingYear)
                ),
        ];

    public Variant[] Sensitivities(Workload workload) =>
        [Central(), .. new LoanStudies(Book.InForce, Basis, Value).Sensitivities(workload)];

    public Variant[] Simplifications(Workload workload) =>
        [Central(), .. new LoanStudies(Book.InForce, Basis, Value).Simplifications(InForce.Totals, workload)];

    public MonthlyFlows Monthly(Workload workload) => MonthlyProjection.Run(Book.InForce, Basis, workload);

    public ClaimSimulation Simulate(int paths, long seed, Workload workload)
    {
        double[] retained =
        [
            .. InForce
                .Accounts.Series(null, LoanLine.Premium)
                .Zip(InForce.Accounts.Series(null, LoanLine.CededPremium), (gross, ceded) => gross - ceded),
        ];
        return new(Book.InForce, Basis, LoanInputs.NonProportional(stated), retained, paths, seed, workload);
    }

    private Variant Central() => Variant.Create("central", "As stated", InForce);
}
