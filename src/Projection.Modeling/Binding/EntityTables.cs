using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>An entity's holdings, debts and catastrophe exposure, prepared once for all its scenarios.</summary>
internal sealed class EntityTables
{
    private readonly Settings settings;
    private readonly Node entity;
    private readonly ModelTables tables;
    private readonly FaultList faults;
    private readonly List<(TableRow Row, CatastropheExposure Exposure)> exposures;
    private readonly Dictionary<(int Years, double Rate), AssetPortfolio?> portfolios = [];
    private readonly Dictionary<(RuleSet, double), Regime?> regimes = [];

    // The flat rate at which the holdings have their stated values: the central plan's, which is asked for first.
    private double? statedAtRate;

    public EntityTables(
        Settings settings,
        Node entity,
        string currency,
        IReadOnlyList<Node> segments,
        ModelTables tables,
        FaultList faults
    )
    {
        this.settings = settings;
        this.entity = entity;
        this.tables = tables;
        this.faults = faults;
        var refusals = faults.Refusals;
        Currency = currency;
        var reader = new InvestmentRows(settings, faults);
        var fundRows = new List<TableRow>();
        var funds = new Funds(tables.FundLines, !tables.IsDamaged(TableKinds.FundHoldings), faults);
        HoldingRows = funds.LookThrough(tables.RowsOf(TableKinds.Holdings, entity), fundRows);
        Holdings = [.. HoldingRows.Select(reader.Holding)];
        Derivatives =
        [
            .. tables.RowsOf(TableKinds.Derivatives, entity).Select(row => reader.Derivative(row, currency)),
        ];
        Debts = [.. tables.RowsOf(TableKinds.Debts, entity).Select(Debt)];
        var indices = segments.Index().ToDictionary(segment => segment.Item.Path, segment => segment.Index);
        SegmentCurrencies =
        [
            .. tables
                .RowsOf(TableKinds.SegmentCurrencies, entity)
                .GroupBy(row => indices[tables.SegmentOf(row).Path])
                .SelectMany(
                    rows => reader.CurrencyShares(rows, currency),
                    (rows, part) => (rows.Key, part.Currency, part.Share)
                ),
        ];
        exposures =
        [
            .. tables
                .RowsOf(TableKinds.Exposures, entity)
                .Select(row => (row, Exposure(row, indices[tables.SegmentOf(row).Path]))),
        ];
        if (!tables.RowsOf(TableKinds.Holdings, entity).Any() && !tables.IsDamaged(TableKinds.Holdings))
        {
            faults.Error(
                entity.Source.Where,
                $"{entity.Path} has no holdings",
                "List its investments in the holdings table; one row for each class is enough"
            );
        }

        IsWhole =
            faults.Refusals == refusals
            && Holdings.Length > 0
            && !tables.IsDamaged(TableKinds.Holdings)
            && !tables.IsDamaged(TableKinds.FundHoldings)
            && !tables.IsDamaged(TableKinds.Derivatives)
            && !tables.IsDamaged(TableKinds.Debts);
        Participations = [.. tables.Ownership.HeldBy(entity.Path)];
        Debtors = tables.Panels.ParticipantsOf(entity);
        Rows =
        [
            .. tables.Shared,
            .. tables.Panels.Rows(entity),
            .. fundRows.Distinct(),
            .. new[]
            {
                TableKinds.Holdings,
                TableKinds.Derivatives,
                TableKinds.SegmentCurrencies,
                TableKinds.Debts,
                TableKinds.Exposures,
            }.SelectMany(kind => tables.RowsOf(kind, entity)),
        ];
    }

    public string Currency { get; }

    public Participation[] Participations { get; }

    /// <summary>Whether it comes under method 1.</summary>
    public bool IsConsolidated => tables.Ownership.IsConsolidated(entity.Path);

    /// <summary>Whether another entity holds its shares or its debt.</summary>
    public bool IsHeldWithinModel =>
        tables.Ownership.IsSubsidiary(entity.Path) || Array.Exists(Debts, debt => debt.Lender is not null);

    public Participant[] Debtors { get; }

    public IEnumerable<CatastropheExposure> Exposures => exposures.Select(row => row.Exposure);

    /// <summary>With funds looked through.</summary>
    public Holding[] Holdings { get; }

    /// <summary>The row of each of <see cref="Holdings"/>. Those of a fund's lines are derived.</summary>
    public IReadOnlyList<TableRow> HoldingRows { get; }

    public Derivative[] Derivatives { get; }

    /// <summary>Each foreign currency of a segment, which is named by its place.</summary>
    public (int Segment, string Currency, double Share)[] SegmentCurrencies { get; }

    /// <summary>The book value of the investments.</summary>
    public double OpeningInvestments =>
        Holdings.Sum(holding => holding.BookValue ?? holding.MarketValue) + Derivatives.Sum(hedge => hedge.MarketValue);

    public SubordinatedLoan[] Debts { get; }

    /// <summary>Whether every holding and debt was read, so that the opening balance sheet can be checked.</summary>
    public bool IsWhole { get; }

    /// <summary>Every row that the entity's results depend on.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>
    /// What the entity has lent to others at the valuation date, in the model's currency. NaN if a participation was
    /// refused.
    /// </summary>
    public double OpeningLoans(Func<string, double> rateOf) =>
        tables.IsDamaged(TableKinds.Participations)
            ? double.NaN
            : tables.LentBy(entity).Sum(loan => Debt(loan.Debt).Outstanding(0) * rateOf(loan.Borrower));

    public bool AreExposuresWhole => !tables.IsDamaged(TableKinds.Exposures);

    /// <summary>
    /// The holdings on curves that cover <paramref name="years"/> at every year end. Null after a fault.
    /// </summary>
    public AssetPortfolio? Portfolio(int years, double flatRate)
    {
        statedAtRate ??= flatRate;
        if (!portfolios.TryGetValue((years, flatRate), out var portfolio))
        {
            portfolios[(years, flatRate)] = portfolio = IsWhole
                ? Prepare(Math.Max(years, YearsNeeded()), flatRate)
                : null;
        }

        return portfolio;
    }

    /// <summary>The exposures under a rule set. Null after a fault.</summary>
    public Regime? Regime(RuleChoice choice, int yearEnd, double eurosPerUnit)
    {
        var rules = tables.Regulation.At(choice, settings.ValuationDate.AddYears(yearEnd));
        var zones = tables.Regulation.Zones;
        if (regimes.TryGetValue((rules, eurosPerUnit), out var known))
        {
            return known;
        }

        var holds = true;
        foreach (var (row, exposure) in exposures)
        {
            if (ExposureCheck.Fault(rules, exposure, zones) is var (cause, mend))
            {
                faults.Error(row.Source.Where, cause, mend);
                holds = false;
            }
            else if (ExposureCheck.Remark(rules, exposure, zones) is { } remark)
            {
                faults.Warn(row.Source.Where, remark.TrimEnd('.'), "Check that this is meant");
            }
        }

        return regimes[(rules, eurosPerUnit)] = holds
            ? new(rules, new(rules, [.. Exposures], eurosPerUnit, zones))
            : null;
    }

    private static CatastropheExposure Exposure(TableRow row, int segment) =>
        new(Names.Parse<Peril>(row.Text("peril")!)!.Value, segment)
        {
            Amount = row.Number("amount"),
            Count = row.Number("count"),
            Limit = row.Number("limit"),
            Country = row.Text("country"),
            Zone = (int?)row.Number("zone"),
            Weight = row.Number("weight"),
            Region = row.Text("region") is { } region ? Names.Parse<Region>(region) : null,
            Group = row.Text("group"),
            Name = row.Text("name"),
        };

    private int YearsNeeded() =>
        Holdings
            .Select(holding => holding.YearsNeeded())
            .Concat(Derivatives.Select(hedge => hedge.YearsNeeded()))
            .Max();

    private AssetPortfolio? Prepare(int years, double flatRate)
    {
        if (tables.Curves.Has(Currency) != double.IsNaN(flatRate))
        {
            if (!tables.IsDamaged(TableKinds.Curve))
            {
                faults.Error(
                    entity.Source.Where,
                    $"{entity.Path} has {(double.IsNaN(flatRate) ? "neither" : "both")} a {Currency} curve {(double.IsNaN(flatRate) ? "nor" : "and")} a risk_free_rate",
                    "Give one of them"
                );
            }

            return null;
        }

        var home = double.IsNaN(flatRate)
            ? tables.Curves.Open(Currency, years)
            : tables.Curves.Flat(Currency, flatRate, years);
        var foreign = ForeignCurves(years);
        if (home is null || foreign.Contains(null))
        {
            return null;
        }

        MarketCurve[] others = [.. foreign.OfType<MarketCurve>()];
        if (HedgesOn(home, others, years, flatRate) is not { } hedges)
        {
            return null;
        }

        try
        {
            return new(
                ValuedOn(home, years, flatRate),
                home,
                others,
                hedges,
                SegmentCurrencies.Select(part => part.Currency)
            )
            {
                Migration = tables.Migration,
            };
        }
        catch (ArgumentException refusal)
        {
            faults.Error(
                entity.Source.Where,
                $"The holdings of {entity.Path} cannot be valued: {refusal.Message.TrimEnd('.')}",
                "Check that line's value, nominal, coupon and maturity"
            );
            return null;
        }
    }

    /// <summary>Those of the currencies held that have one. Null stands for a curve that was refused.</summary>
    private List<MarketCurve?> ForeignCurves(int years)
    {
        var curves = new List<MarketCurve?>();
        var exposures = Holdings
            .Select(holding => (holding.Currency, Discounted: holding.Class.IsDebt() ? "debt" : null))
            .Concat(Derivatives.Select(hedge => (hedge.Currency, Discounted: (string?)"derivatives")));
        foreach (
            var held in exposures
                .Where(one => one.Currency is { } code && code != Currency)
                .GroupBy(one => one.Currency!, one => one.Discounted)
        )
        {
            if (tables.Curves.Has(held.Key))
            {
                curves.Add(tables.Curves.Open(held.Key, years));
            }
            else if (held.FirstOrDefault(kind => kind is not null) is { } kind)
            {
                faults.Warn(
                    entity.Source.Where,
                    $"{entity.Path} holds {held.Key} {kind}, which {(kind == "debt" ? "is" : "are")} valued on the {Currency} curve",
                    $"Add {held.Key} rates to the curve table"
                );
            }
        }

        return curves;
    }

    /// <summary>Their terms are found on the central plan, like the spreads of bonds. Null after a fault.</summary>
    private Derivative[]? HedgesOn(MarketCurve home, MarketCurve[] foreign, int years, double flatRate)
    {
        var planned =
            statedAtRate is { } rate && !rate.Equals(flatRate) && !double.IsNaN(rate)
                ? tables.Curves.Flat(Currency, rate, years)
                : home;
        var hedges = new List<Derivative>();
        foreach (var (hedge, row) in Derivatives.Zip(tables.RowsOf(TableKinds.Derivatives, entity)))
        {
            var own = Array.Find(foreign, curve => curve.Currency == hedge.Currency);
            try
            {
                var line = DerivativeLine.Fit(hedge, 0, new(planned.Curve, (own ?? planned).Curve));
                var value =
                    planned == home ? hedge.MarketValue : line.LegsOn(new(home.Curve, (own ?? home).Curve)).Value;
                hedges.Add(hedge with { MarketValue = value, BookValue = hedge.MarketValue });
            }
            catch (ArgumentException refusal)
            {
                faults.Error(
                    row.Where("market_value"),
                    refusal.Message.TrimEnd('.'),
                    "Check its value, notional, maturity and any strike"
                );
            }
        }

        return hedges.Count == Derivatives.Length ? [.. hedges] : null;
    }

    /// <summary>
    /// Spreads are found on the central plan, so a scenario's own flat rate moves the value of bonds.
    /// </summary>
    private Holding[] ValuedOn(MarketCurve home, int years, double flatRate)
    {
        if (statedAtRate is not { } planned || planned.Equals(flatRate) || double.IsNaN(planned))
        {
            return Holdings;
        }

        var calibration = new DebtCalibration(tables.Curves.Flat(Currency, planned, years).Curve);
        bool IsOnFlatRate(Holding holding) =>
            holding.Class.IsDebt() && !tables.Curves.Has(holding.Currency ?? Currency);
        return Array.ConvertAll(Holdings, holding =>
            IsOnFlatRate(holding) ? calibration.Repriced(holding, home.Curve) : holding
        );
    }

    private SubordinatedLoan Debt(TableRow row)
    {
        double? Years(string column) => InvestmentRows.YearsTo(row.Date(column), settings);
        var loan = new SubordinatedLoan(
            row.Number("amount")!.Value,
            (int)row.Number("tier")!.Value,
            row.Number("coupon")!.Value,
            Years("issue_date") ?? 0,
            Years("call_date") ?? double.PositiveInfinity,
            tables.LenderOf(row)
        );
        void Require(bool holds, string column, string mend)
        {
            if (!holds)
            {
                faults.Error(row.Where(column), $"The {column} of {row.Text("name")} is {row[column]}", mend);
            }
        }

        Require(loan.Amount >= 0, "amount", "Give zero or more");
        Require(loan.Tier is >= 0 and <= 3, "tier", "Give 1, 2 or 3, or 0 for senior debt");
        Require(loan.Coupon is >= 0 and <= 0.5, "coupon", "Write it as a fraction: 0.05 or 5%");
        Require(
            loan.Called > Math.Max(0, loan.Issued),
            "call_date",
            "Give a date after its issue and after the valuation date"
        );
        return IsFundedByBorrower(loan, row) ? loan with { Tier = 0 } : loan;
    }

    /// <summary>
    /// Capital that an entity's own subsidiary lends it is its own money again, and absorbs no loss (Articles 71 and
    /// 73).
    /// </summary>
    private bool IsFundedByBorrower(SubordinatedLoan loan, TableRow row)
    {
        var isCircular =
            loan is { IsSubordinated: true, Lender: { } lender }
            && row.Text("entity") is { } borrower
            && tables.Ownership.Owns(borrower, lender);
        if (isCircular)
        {
            faults.Warn(
                row.Source.Where,
                $"{row.Text("name")} is lent by a subsidiary of its borrower, so it counts as senior debt and not as own funds",
                "Give it tier 0"
            );
        }

        return isCircular;
    }
}
