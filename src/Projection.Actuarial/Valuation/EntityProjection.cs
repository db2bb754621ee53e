using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Something about a year end that the reader of the results should know.</summary>
internal sealed record Remark(int YearEnd, string Text);

/// <param name="Segments">Each segment's figures, with its part of the entity's.</param>
/// <param name="Claims">The gross claims of all segments by accident year.</param>
/// <param name="Shares">For the entity's group, by year end; empty if it has none.</param>
internal sealed record ProjectedEntity(
    Figures Figures,
    Figures[] Segments,
    ClaimsLedger Claims,
    Remark[] Remarks,
    Shares[] Shares
)
{
    /// <summary>The type 1 exposures at the valuation date.</summary>
    public Counterparty[] Counterparties { get; init; } = [];
}

/// <summary>Takes an entity through the plan: each year its accounts and investments, then its Solvency II closing.</summary>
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
    private readonly bool hasIndexHistory;
    private readonly List<Shares> shares = [];
    private EquityIndex equityIndex;
    private Closing last;

    /// <summary>Values the opening position.</summary>
    /// <param name="entity">What the projection reads.</param>
    /// <param name="sums">The sums of the segments' accounts.</param>
    public EntityProjection(EntitySetup entity, Figures sums)
    {
        (this.entity, figures, Assets) = (entity, Figures.OfEntity(entity.Horizon + 1), new(entity.Assets));
        segments = entity.Allocates
            ? Array.ConvertAll(entity.Segments, segment => segment.Position.Accounts.Take(figures.Years))
            : [];
        claims = ClaimsLedger.Empty(
            entity.Horizon + SegmentLedger.YearsBeyondHorizon,
            entity.Segments.Select(s => s.Position.Claims.Span).DefaultIfEmpty(1).Max()
        );
        foreach (var segment in entity.Segments)
        {
            claims.Add(segment.Position.Claims, 1);
        }

        for (var year = 0; year < figures.Years; year++)
        {
            sums.Sums(year).CopyTo(figures.Sums(year));
        }

        var basis = entity.Basis.At(0);
        (alignment, lineRules) = (new(basis, claims), new(entity));
        double[] levels = [.. basis.Vector(Input.OpeningEquityIndex).ToArray().TakeWhile(level => level > 0).Reverse()];
        hasIndexHistory = levels.Length > 0 && !basis.Has(Input.SymmetricAdjustment);
        equityIndex = hasIndexHistory
            ? EquityIndex.FromHistory(levels)
            : EquityIndex.Implying(basis.Or(Input.SymmetricAdjustment, 0), entity.Regimes[0].Rules);
        entity.Links.Fill(0, 0, figures.Year(0));
        EntityAccounts.Open(basis, entity.Debts, Assets.BookValue, figures.Year(0));
        last = Close(0);
        Share((last, figures));
    }

    /// <summary>The investments at the last year end reached.</summary>
    public AssetProjection Assets { get; }

    /// <summary>The equity index up to the last year end reached.</summary>
    public EquityIndex EquityIndex => equityIndex;

    public static ProjectedEntity Project(EntitySetup entity, Figures sums)
    {
        var projection = new EntityProjection(entity, sums);
        var counterparties = projection.last.Counterparties.FindAll(one => one.LossGivenDefault > 0);
        for (var year = 1; year <= entity.Horizon; year++)
        {
            projection.Advance();
        }

        Indicators.Fill(projection.figures);
        Array.ForEach(projection.segments, Indicators.Fill);
        return new(
            projection.figures,
            projection.segments,
            projection.claims,
            [.. projection.remarks],
            [.. projection.shares]
        )
        {
            Counterparties = [.. counterparties],
        };
    }

    public void Advance()
    {
        var (opening, year) = (last, last.At.Year + 1);
        FigureRow before = figures.Year(year - 1),
            now = figures.Year(year);
        var investments = Account(year, before, now);
        last = Close(year);
        if (entity.IsBrief)
        {
            Share((last, figures));
            return;
        }

        var (first, previous) = (entity.Regimes[0], entity.Regimes[year - 1]);
        var asOpened = first == last.At.Regime ? (Closing: last, Row: figures) : Revalue(year, first);
        var unchanged =
            previous == last.At.Regime ? (Closing: last, Row: figures)
            : previous == first ? asOpened
            : Revalue(year, previous);
        OwnFundsMovement.Fill(
            opening,
            unchanged.Closing,
            Assets.ExpectedCurve.Under(previous.Rules).Discounting,
            investments,
            before,
            unchanged.Row.Year(year),
            now
        );
        now[RuleEffectScr] = now[Scr] - asOpened.Row[Scr, year];
        now[RuleEffectOwnFunds] = now[EligibleOwnFunds] - asOpened.Row[EligibleOwnFunds, year];
        now[RuleEffectCoverage] = now[CoverageRatio] - asOpened.Row[CoverageRatio, year];
        Share(asOpened);
    }

    /// <summary>Runs the year's cash through the investments and closes the statutory accounts.</summary>
    private (double Expected, double Surprise) Account(int year, FigureRow before, FigureRow now)
    {
        var (basis, market) = (entity.Basis.At(year), Markets.Of(entity.Basis, year));
        entity.Links.Fill(year, before[Subsidiaries], now);
        var january = JanuaryCash(year);
        Assets.Post(january);
        var earned = Assets.Step(
            market,
            EntityAccounts.MidYear(year, basis, entity.Debts, before, now) - january,
            entity.Regimes[year].Rules
        );
        equityIndex = equityIndex.Next(market.EquityPriceChange);

        // What an entered financial result adds to the modelled one is income received at the year end.
        now[FinancialResult] = EntityAccounts.ChosenFinancialResult(
            year,
            basis,
            before[Investments],
            earned.FinancialResult,
            earned.ExchangeResult
        );
        var entered = now[FinancialResult] - earned.FinancialResult;
        (now[RealisedGains], now[InvestmentExpense]) = (earned.RealisedGains + earned.ExchangeResult, earned.Expenses);
        var offset =
            basis.Has(Input.FinancialResult, year) ? now[RealisedGains]
            : basis.Has(Input.InvestmentYield, year) ? earned.RealisedGains
            : 0;
        Note(
            year,
            offset < -MaterialLoss * Math.Abs(before[Investments])
                ? "The entered financial result or yield makes good losses that the investments realise, so own funds do not bear them"
                : null
        );
        now[InvestmentIncome] = now[FinancialResult] - now[RealisedGains] + now[InvestmentExpense];
        Assets.Post(entered + EntityAccounts.YearEnd(year, basis, before, now));
        return (earned.ExpectedReturn + entered, earned.MarketEffect);
    }

    /// <summary>Accepted premiums less retrocession premiums, each net of its commission.</summary>
    private double JanuaryCash(int year)
    {
        var cash = 0.0;
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            var now = entity.Segments[s].Position.Accounts.Year(year);
            cash += entity.Segments[s].PaysInJanuary
                ? now[WrittenPremium] - now[AcquisitionExpense] - now[CededPremium] + now[ReinsuranceCommission]
                : 0;
        }

        return cash;
    }

    private Closing Close(int year)
    {
        var now = figures.Year(year);
        EconomicBalanceSheet.InvestmentsByClass(Assets, now);
        EntityAccounts.Totals(now);
        var closing = Value(year, entity.Regimes[year], now);
        if (year > 0)
        {
            Coverage.LimitDividend(closing.At, now);
        }

        Note(year, Coverage.Fill(closing.At, now));
        now[SolvencyOneMargin] = MinimumCapital.SolvencyOneMargin(closing.At, figures);
        now[GuaranteeFund] = MinimumCapital.GuaranteeFund(closing.At, now[SolvencyOneMargin]);
        if (entity.Allocates)
        {
            new CapitalAllocation(closing, segments).Fill(now);
        }

        Note(year, now[Cash] < 0 ? "Cash is overdrawn" : null);
        Note(
            year,
            now[DividendWithheld] > 0
                ? "The dividend is cut to keep coverage at dividend_floor and the MCR covered"
                : null
        );
        foreach (var segment in year > 0 ? entity.Segments : [])
        {
            var accounts = segment.Position.Accounts;
            if (
                accounts[AnnuityReserve, year - 1] - accounts[AnnuityReserve, year]
                    > 2 * accounts[AnnuityPayments, year - 1]
                && !segment.Basis.Has(Input.AnnuityGrowth, year)
            )
            {
                Note(
                    year,
                    $"The annuity reserve of {segment.Path} follows premiums down much faster than it is paid; state annuity_growth"
                );
            }
        }

        return closing;
    }

    /// <summary>The same position, dividend included, under other rules.</summary>
    private (Closing Closing, Figures Row) Revalue(int year, Regime regime)
    {
        var copy = figures.Take(year + 1);
        var closing = Value(year, regime, copy.Year(year));
        Coverage.Fill(closing.At, copy.Year(year));
        return (closing, copy);
    }

    private Closing Value(int year, Regime regime, FigureRow row)
    {
        var previousEarned =
            year > 0
                ? figures[EarnedPremium, year - 1]
                : entity.Segments.Sum(segment =>
                    segment.Basis.Or(Input.PriorEarnedPremium, segment.Position.Accounts[EarnedPremium, 0])
                );
        var at = new YearEnd(
            entity,
            year,
            regime,
            lineRules,
            Assets.Curve.Under(regime.Rules),
            previousEarned - LoanCapital.Premium(entity, year - 1)
        )
        {
            Proxies = year > 0 ? last.Proxies : default,
        };
        var adjustment = at.Basis.Or(
            Input.SymmetricAdjustment,
            year,
            year == 0 && !hasIndexHistory ? 0 : equityIndex.SymmetricAdjustment(regime.Rules)
        );
        return new(at, Assets, adjustment, alignment, row);
    }

    private void Share((Closing Closing, Figures Row) asOpened)
    {
        if (entity.InGroup)
        {
            var actual = GroupSharing.Of(last, figures, lineRules);
            shares.Add(
                new(
                    actual,
                    asOpened.Closing == last ? actual : GroupSharing.Of(asOpened.Closing, asOpened.Row, lineRules)
                )
            );
        }
    }

    private void Note(int year, string? text)
    {
        if (text is not null)
        {
            remarks.Add(new(year, text));
        }
    }
}
