using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <param name="Segments">Each segment's figures, with its part of the entity's.</param>
/// <param name="Claims">The gross claims of all segments by accident year.</param>
/// <param name="Shares">For the entity's group, by year end; empty if it has none.</param>
internal sealed record ProjectedEntity(
    Figures Figures,
    Figures[] Segments,
    ClaimsLedger Claims,
    Remark[] Remarks,
    YearEndShares[] Shares
)
{
    /// <summary>The type 1 exposures at the valuation date.</summary>
    public Counterparty[] Counterparties { get; init; } = [];

    public required OpeningCalibration Calibration { get; init; }

    /// <summary>By year end. Empty where the figures of its segments are left out.</summary>
    public ClosingWorkings[] Workings { get; init; } = [];
}

/// <summary>
/// Takes an entity through the plan: each year its accounts and investments, then its Solvency II closing.
/// </summary>
internal sealed class EntityProjection
{
    /// <summary>As a share of investments.</summary>
    private const double MaterialLoss = 0.001;

    private readonly EntitySetup entity;
    private readonly Figures figures;
    private readonly Figures[] segments;
    private readonly ClaimsLedger claims;
    private readonly OpeningAlignment alignment;
    private readonly LineRules lineRules;
    private readonly List<Remark> remarks = [];
    private readonly List<YearEndShares> shares = [];
    private readonly List<ClosingWorkings> workings = [];
    private SegmentClaims[]? segmentClaims;
    private Closing? last;
    private Proxies proxies;

    private EntityProjection(EntitySetup entity, ClaimsLedger claims)
    {
        this.entity = entity;
        this.claims = claims;
        figures = Figures.OfEntity(entity.Horizon + 1);
        segments = entity.Allocates
            ? Array.ConvertAll(entity.Segments, segment => segment.Position.Accounts.Take(figures.Years))
            : [];
        alignment = new(entity, claims);
        lineRules = new(entity);
        Assets = new(entity.Assets);
    }

    /// <summary>The investments at the last year end reached.</summary>
    public AssetProjection Assets { get; }

    /// <summary>The equity index up to the last year end reached.</summary>
    public EquityIndex EquityIndex { get; private set; } = default!;

    /// <summary>The valuation of the last year end reached.</summary>
    public Closing LastClosing => last ?? throw new InvalidOperationException("The projection is not open.");

    /// <summary>The entity's figures, complete up to the last year end reached.</summary>
    public Figures Figures => figures;

    /// <param name="sums">The sums of the segments' accounts.</param>
    public static ProjectedEntity Project(EntitySetup entity, Figures sums)
    {
        var projection = Open(entity, sums);
        var counterparties = projection.LastClosing.Counterparties.Type1.FindAll(one => one.LossGivenDefault > 0);
        for (var year = 1; year <= entity.Horizon; year++)
        {
            projection.Advance();
        }

        Indicators.WriteRatios(projection.figures);
        Array.ForEach(projection.segments, Indicators.WriteRatios);
        return new(
            projection.figures,
            projection.segments,
            projection.claims,
            [.. projection.remarks],
            [.. projection.shares]
        )
        {
            Counterparties = [.. counterparties],
            Workings = [.. projection.workings],
            Calibration = projection.alignment.Found(projection.proxies),
        };
    }

    /// <summary>Values the opening position, for a caller that steps through the years itself.</summary>
    /// <param name="sums">The sums of the segments' accounts.</param>
    public static EntityProjection Open(EntitySetup entity, Figures sums)
    {
        var projection = new EntityProjection(entity, PooledClaims(entity));
        for (var year = 0; year <= entity.Horizon; year++)
        {
            sums.Sums(year).CopyTo(projection.figures.Sums(year));
        }

        projection.CloseValuationDate();
        return projection;
    }

    public void Advance()
    {
        var opening = LastClosing;
        var yearEnd = opening.At.YearEnd.Next;
        var investments = RunAccounts(yearEnd);
        var actual = new Valued(Close(yearEnd), figures);
        if (entity.IsBrief)
        {
            ShareWithGroup(actual, underOpeningRules: actual);
            return;
        }

        var openingRules = entity.Regimes[YearEnd.ValuationDate];
        var lastYearsRules = opening.At.Regime;
        var underOpeningRules = Under(openingRules, actual);
        var underLastYearsRules = lastYearsRules == openingRules ? underOpeningRules : Under(lastYearsRules, actual);
        var expectedCurve = Assets.ExpectedCurve.Under(lastYearsRules.Rules).Discounting;
        OwnFundsMovement.Write(
            opening,
            underLastYearsRules.Closing,
            expectedCurve,
            investments,
            figures.Year(yearEnd.Previous),
            underLastYearsRules.Row,
            actual.Row
        );
        Coverage.WriteRuleEffects(underOpeningRules.Row, actual.Row);
        ShareWithGroup(actual, underOpeningRules);
    }

    private static ClaimsLedger PooledClaims(EntitySetup entity)
    {
        var span = entity.Segments.Length == 0 ? 1 : entity.Segments.Max(segment => segment.Position.Claims.Span);
        var pooled = ClaimsLedger.Empty(entity.Horizon + SegmentLedger.YearsBeyondHorizon, span);
        foreach (var segment in entity.Segments)
        {
            pooled.Add(segment.Position.Claims, 1);
        }

        return pooled;
    }

    private void CloseValuationDate()
    {
        var basis = entity.Basis.At(YearEnd.ValuationDate);
        var opening = figures.Year(YearEnd.ValuationDate);
        EquityIndex = Markets.OpeningEquityIndex(basis, entity.Regimes[YearEnd.ValuationDate].Rules);
        entity.Links.WriteOpening(opening);
        EntityAccounts.Open(basis, entity.Debts, Assets.BookValue, opening);
        entity.Moved?.Strike(Assets, entity.Regimes[YearEnd.ValuationDate].Rules, opening);
        var actual = new Valued(Close(YearEnd.ValuationDate), figures);
        ShareWithGroup(actual, underOpeningRules: actual);
    }

    /// <summary>Runs a year's cash through the investments and closes its statutory accounts.</summary>
    private InvestmentOutcome RunAccounts(int year)
    {
        var basis = entity.Basis.At(year);
        var before = figures.Year(year - 1);
        var now = figures.Year(year);
        var market = Markets.OfYear(entity.Basis, year) with { CurrencyChanges = entity.CurrencyChanges?[year] };
        entity.Links.WriteYear(year, before, now);

        var inJanuary = JanuaryCash(year);
        var atMidYear = EntityAccounts.MidYear(year, basis, entity.Debts, before, now) - inJanuary;
        Assets.Post(inJanuary);
        var earned = Assets.Step(market, atMidYear, entity.Regimes[year].Rules, PrincipalFlows(year));
        EquityIndex = EquityIndex.Next(market.EquityPriceChange);

        now[FinancialResult] = EntityAccounts.ChosenFinancialResult(
            year,
            basis,
            before[Investments],
            earned.FinancialResult,
            earned.OnExchangeAndDerivatives
        );
        now[RealisedGains] = earned.RealisedGains + earned.OnExchangeAndDerivatives;
        now[InvestmentExpense] = earned.Expenses;
        now[InvestmentIncome] = now[FinancialResult] - now[RealisedGains] + now[InvestmentExpense];
        if (GainsHiddenByEnteredResult(year, basis, earned) < -MaterialLoss * Math.Abs(before[Investments]))
        {
            remarks.Add(
                Remark.Warning(
                    new(year),
                    "The entered financial result or yield makes good losses that the investments realise, so own funds do not bear them"
                )
            );
        }

        // What an entered financial result adds to the modelled one is income received at the year end.
        var enteredExcess = now[FinancialResult] - earned.FinancialResult;
        Assets.Post(enteredExcess + EntityAccounts.YearEnd(year, basis, before, now));
        return new(earned.ExpectedReturn + enteredExcess, earned.MarketEffect);
    }

    /// <summary>
    /// An entered result replaces all realised gains. An entered yield leaves those on exchange and derivatives.
    /// </summary>
    private static double GainsHiddenByEnteredResult(int year, Basis basis, in AssetYear earned)
    {
        if (basis.Has(Input.FinancialResult, year))
        {
            return earned.RealisedGains + earned.OnExchangeAndDerivatives;
        }

        return basis.Has(Input.InvestmentYield, year) ? earned.RealisedGains : 0;
    }

    /// <summary>
    /// Inward premiums less outward ones, each net of its commission, where they are settled on 1 January.
    /// </summary>
    private double JanuaryCash(int year)
    {
        var cash = 0.0;
        foreach (var segment in entity.Segments)
        {
            if (segment.Position.SettlesInJanuary)
            {
                var now = segment.Position.Accounts.Year(year);
                cash += now[WrittenPremium] - now[AcquisitionExpense] - now[CededPremium] + now[ReinsuranceCommission];
            }
        }

        return cash;
    }

    /// <summary>What is borrowed, lent or repaid during a year.</summary>
    private DatedFlow[] PrincipalFlows(int year) =>
        entity.Debts.Length + entity.Links.Lendings.Length == 0
            ? []
            :
            [
                .. entity.Debts.SelectMany(debt => debt.PrincipalFlows(year, 1)),
                .. entity.Links.Lendings.SelectMany(lent => lent.Loan.PrincipalFlows(year, -lent.Rates[year])),
            ];

    private Closing Close(YearEnd yearEnd)
    {
        var now = figures.Year(yearEnd);
        InvestmentFigures.Write(Assets, now);
        EntityAccounts.WriteTotals(now);
        var closing = Value(yearEnd, entity.Regimes[yearEnd], now);
        if (!yearEnd.IsValuationDate)
        {
            Coverage.LimitDividend(closing.At, now);
        }

        if (Coverage.Write(closing.At, now) is { } warning)
        {
            remarks.Add(new(yearEnd, warning));
        }

        SolvencyOneFigures.Write(closing.At, figures);
        if (entity.Allocates)
        {
            new CapitalAllocation(closing, segments).Write(now);
        }

        KeepWorkings(closing);
        ClosingRemarks.Add(closing, now, remarks);
        proxies = proxies.After(closing);
        last = closing;
        return closing;
    }

    private void KeepWorkings(Closing closing)
    {
        if (entity.Allocates || entity is { Segments: [], IsBrief: false })
        {
            segmentClaims ??=
            [
                .. entity
                    .Segments.Where(segment => segment.Position.ClaimsViews.Length > 0)
                    .Select(segment => new SegmentClaims(segment)),
            ];
            workings.Add(ClosingWorkings.From(closing, segmentClaims));
        }
    }

    /// <summary>The same position, dividend included, under other rules.</summary>
    private Valued Under(Regime regime, Valued actual)
    {
        if (regime == actual.Closing.At.Regime)
        {
            return actual;
        }

        var yearEnd = actual.Closing.At.YearEnd;
        var copy = figures.Take(yearEnd + 1);
        var closing = Value(yearEnd, regime, copy.Year(yearEnd));
        Coverage.Write(closing.At, copy.Year(yearEnd));
        return new(closing, copy);
    }

    private Closing Value(YearEnd yearEnd, Regime regime, FigureRow row)
    {
        var at = new ValuationPoint(entity, yearEnd, regime, lineRules, Assets.Curve.Under(regime.Rules))
        {
            Premiums = EarnedPremiums.UpTo(yearEnd, entity.Segments, figures),
            SymmetricAdjustment = entity.Moved?.SymmetricAdjustment(EquityIndex, regime.Rules)
                ?? Markets.SymmetricAdjustment(entity.Basis.At(yearEnd), yearEnd, EquityIndex, regime.Rules),
            Proxies = proxies,
        };
        var closing = ClosingValuer.Value(at, row, Assets, alignment);
        closing.WriteTo(row);
        return closing;
    }

    private void ShareWithGroup(Valued actual, Valued underOpeningRules)
    {
        if (entity.InGroup)
        {
            var share = GroupSharing.SumUp(actual.Closing, actual.Figures);
            var isSame = ReferenceEquals(underOpeningRules.Closing, actual.Closing);
            shares.Add(
                new(share, isSame ? share : GroupSharing.SumUp(underOpeningRules.Closing, underOpeningRules.Figures))
            );
        }
    }

    /// <summary>A closing, with the figures that it was written to.</summary>
    private readonly record struct Valued(Closing Closing, Figures Figures)
    {
        public FigureRow Row => Figures.Year(Closing.At.YearEnd);
    }
}
