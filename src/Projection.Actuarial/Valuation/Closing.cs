using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The Solvency II valuation of one year end, in the order that needs no iteration: best estimates, risk modules, risk margin,
/// deferred taxes and their loss absorption, SCR, MCR. It fills the row of figures that already holds the statutory accounts.
/// </summary>
internal sealed class Closing
{
    private readonly RuleSet rules;
    private readonly Basis basis;
    private readonly int t;

    public Closing(
        YearEnd at,
        AssetProjection assets,
        double symmetricAdjustment,
        OpeningAlignment alignment,
        FigureRow now
    )
    {
        (At, rules, basis, t) = (at, at.Rules, at.Basis, at.Year);
        (Entered, SymmetricAdjustment) = (new(basis, t), symmetricAdjustment);
        Provisions = new(at.Entity, t, at.Curves.Discounting, rules);
        BestEstimates(alignment, now);
        Market(assets, now);

        var annuities = new AnnuityRisk(at.Entity, Provisions.Outlooks, at.Curves.Discounting, rules);
        (Loans, OnAnnuities) = (LoanCapital.Of(at, Provisions), (annuities.Life[0], annuities.Health[0]));
        (LifeCharges, HealthSltCharges) = Loans is null
            ? OnAnnuities
            : (
                LoanCapital.With(OnAnnuities.Life, Loans.Total.Life),
                LoanCapital.With(OnAnnuities.Health, Loans.Total.Health)
            );
        FillLife(LifeCharges, HealthSltCharges, Entered.Chosen, rules, now);
        Underwriting = new(at, Provisions, now[ScrHealthSlt], Entered);
        NonLifeAndHealth(now);
        var mitigation = Mitigation(now[ScrHealthSlt]);
        Default(
            assets,
            Loans is null ? mitigation : [.. mitigation.Zip(Loans.Mitigation, (nonLife, life) => nonLife + life)],
            now
        );
        Aggregate(now);

        RunOff = new(
            at,
            Provisions,
            Underwriting,
            mitigation,
            OnReceivables(now),
            now[EarnedPremium] - LoanCapital.Premium(at.Entity, t)
        );
        var onBasicCurve =
            at.Curves.Basic == at.Curves.Discounting
                ? annuities
                : new(at.Entity, Provisions.Outlooks, at.Curves.Basic, rules);
        (var onLoans, LoanMarginWeights) = Loans?.RiskMargin() ?? (0, []);
        Margin(new AnnuityRunOff(at, onBasicCurve).Margin(), onLoans, alignment, now);
        EconomicBalanceSheet.Fill(t, basis, now);
        Requirements(alignment, now);
    }

    public YearEnd At { get; }

    public Provisions Provisions { get; }

    public UnderwritingCharges Underwriting { get; }

    public NonLifeRunOff RunOff { get; }

    public LoanCapital? Loans { get; }

    public (LifeCharges Life, LifeCharges Health) OnAnnuities { get; }

    /// <summary>By segment, if the entity has loans.</summary>
    public (double Life, double Health)[] LoanMarginWeights { get; }

    /// <summary>Gross, in the year just closed and in the one before.</summary>
    public (double Last, double Previous) LoanPremiums =>
        (LoanCapital.Premium(At.Entity, t), LoanCapital.Premium(At.Entity, t - 1));

    public EnteredCharges Entered { get; }

    public Proxies Proxies { get; private set; }

    public double SymmetricAdjustment { get; }

    public LifeCharges LifeCharges { get; }

    public LifeCharges HealthSltCharges { get; }

    /// <summary>Null unless the entity is in a group.</summary>
    public MarketPosition? MarketPosition { get; private set; }

    /// <summary>The reinsurers in their order, then the banks.</summary>
    public List<Counterparty> Counterparties { get; } = [];

    /// <summary>As computed.</summary>
    public double DefaultType2 { get; private set; }

    /// <param name="chosen">Gives the charge that counts, from the computed one.</param>
    public static void FillMarket(
        MarketCharges charges,
        Func<Input, double, double> chosen,
        RuleSet rules,
        FigureRow now
    )
    {
        (now[ScrInterestUp], now[ScrInterestDown]) = (charges.InterestUp, charges.InterestDown);
        now[ScrInterest] = chosen(Input.ScrInterest, charges.Interest);
        now[ScrEquity] = chosen(Input.ScrEquity, charges.Equity);
        now[ScrProperty] = chosen(Input.ScrProperty, charges.Property);
        now[ScrSpread] = chosen(Input.ScrSpread, charges.Spread);
        now[ScrConcentration] = chosen(Input.ScrConcentration, charges.Concentration);
        now[ScrCurrency] = chosen(Input.ScrCurrency, charges.Currency);
        var parts = new MarketCharges(
            now[ScrInterest],
            now[ScrInterest],
            now[ScrEquity],
            now[ScrProperty],
            now[ScrSpread],
            now[ScrConcentration],
            now[ScrCurrency]
        );
        now[ScrMarket] = chosen(Input.ScrMarket, MarketRisk.Aggregate(parts, charges.Direction, rules));
    }

    public static void FillLife(
        LifeCharges life,
        LifeCharges healthSlt,
        Func<Input, double, double> chosen,
        RuleSet rules,
        FigureRow now
    )
    {
        life = life with
        {
            Mortality = now[ScrLifeMortality] = chosen(Input.ScrLifeMortality, life.Mortality),
            Longevity = now[ScrLifeLongevity] = chosen(Input.ScrLifeLongevity, life.Longevity),
            Expense = now[ScrLifeExpense] = chosen(Input.ScrLifeExpense, life.Expense),
            Revision = now[ScrLifeRevision] = chosen(Input.ScrLifeRevision, life.Revision),
            Lapse = now[ScrLifeLapse] = chosen(Input.ScrLifeLapse, life.Lapse),
            Catastrophe = now[ScrLifeCatastrophe] = chosen(Input.ScrLifeCatastrophe, life.Catastrophe),
        };
        now[ScrLife] = chosen(Input.ScrLife, UnderwritingRisk.Life(rules, life));
        healthSlt = healthSlt with
        {
            Mortality = now[ScrHealthMortality] = chosen(Input.ScrHealthMortality, healthSlt.Mortality),
            Longevity = now[ScrHealthLongevity] = chosen(Input.ScrHealthLongevity, healthSlt.Longevity),
            Disability = now[ScrHealthDisability] = chosen(Input.ScrHealthDisability, healthSlt.Disability),
            Expense = now[ScrHealthExpense] = chosen(Input.ScrHealthExpense, healthSlt.Expense),
            Revision = now[ScrHealthRevision] = chosen(Input.ScrHealthRevision, healthSlt.Revision),
            Lapse = now[ScrHealthSltLapse] = chosen(Input.ScrHealthSltLapse, healthSlt.Lapse),
        };
        now[ScrHealthSlt] = chosen(Input.ScrHealthSlt, UnderwritingRisk.HealthSlt(rules, healthSlt));
    }

    /// <summary>A filed difference counts as non-life, unless loans are the only business.</summary>
    public static OperationalVolumes OperationalVolumes(
        FigureRow now,
        double previousNonLifePremium,
        (double Last, double Previous) loanPremiums
    )
    {
        var onlyLoans = now[LoanBestEstimate] != 0 && now[ClaimsBestEstimate] == 0 && now[PremiumBestEstimate] == 0;
        var life = onlyLoans ? now[BestEstimate] : now[AnnuityBestEstimate] + now[LoanBestEstimate];
        return new(
            now[EarnedPremium] - loanPremiums.Last,
            previousNonLifePremium,
            now[BestEstimate] - life,
            loanPremiums.Last,
            loanPremiums.Previous,
            life
        );
    }

    private void BestEstimates(OpeningAlignment alignment, FigureRow now)
    {
        var segments = Provisions.Segments;
        (now[ClaimsBestEstimate], now[PremiumBestEstimate], now[AnnuityBestEstimate]) = (
            segments.Sum(s => s.Claims),
            segments.Sum(s => s.Premium),
            segments.Sum(s => s.Annuities)
        );
        (now[ClaimsRecoverables], now[PremiumRecoverables]) = (
            segments.Sum(s => s.ClaimsRecoverables),
            segments.Sum(s => s.PremiumRecoverables)
        );
        now[ExpectedDefault] = segments.Sum(s => s.ExpectedDefault);
        EconomicBalanceSheet.Loans(segments, now);
        now[BestEstimateAlignment] = alignment.Of(
            Input.FiledBestEstimate,
            t,
            now[ClaimsBestEstimate] + now[PremiumBestEstimate] + now[AnnuityBestEstimate] + now[LoanBestEstimate]
        );
        now[RecoverablesAlignment] = alignment.Of(
            Input.FiledRecoverables,
            t,
            now[ClaimsRecoverables] + now[PremiumRecoverables] + now[LoanRecoverables]
        );
        EconomicBalanceSheet.BestEstimateTotals(now);
    }

    private void Market(AssetProjection assets, FigureRow now)
    {
        var curves = At.Curves;
        var value = Provisions.NetValue(curves.Discounting);
        var (up, down) = (Provisions.NetValue(curves.Up) - value, Provisions.NetValue(curves.Down) - value);
        var charges = assets.Risk(rules, SymmetricAdjustment, now[SubsidiariesMarketValue]).WithLiabilities(up, down);
        MarketPosition = At.Entity.InGroup ? assets.Position(new(up, down), now[SubsidiariesMarketValue]) : null;
        FillMarket(
            At.Entity.Links.AddRisks(ForeignTreaties.AddRisk(charges, At, Provisions, assets), t, rules),
            Entered.Chosen,
            rules,
            now
        );
        (now[OneYearRate], now[TenYearRate]) = (curves.Basic.Spot(1), curves.Basic.Spot(10));
    }

    private void NonLifeAndHealth(FigureRow now)
    {
        (now[ScrNonLifePremiumReserve], now[ScrNonLifeLapse], now[ScrNonLifeCatastrophe]) = Underwriting.NonLifeParts;
        (now[ScrHealthPremiumReserve], now[ScrHealthLapse], now[ScrHealthCatastrophe]) = Underwriting.HealthParts;
        (now[PremiumVolume], now[ReserveVolume]) = (Underwriting.PremiumVolume, Underwriting.ReserveVolume);
        var perils = Underwriting.Catastrophe;
        (now[ScrNaturalCatastrophe], now[ScrManMadeCatastrophe], now[GrossCatastrophe]) = (
            perils.Natural.Net,
            perils.ManMade.Net,
            perils.NonLife.Gross
        );
        now[GrossCatastrophe] = At.Entity.Cedants is { } cedants
            ? UnderwritingCharges.GrossCatastrophe(At, cedants, Provisions)
            : now[GrossCatastrophe];
        now[ScrNonLife] = Entered.Chosen(Input.ScrNonLife, Underwriting.NonLife);
        now[ScrHealth] = Entered.Chosen(Input.ScrHealth, Underwriting.Health);
    }

    /// <summary>Article 196: underwriting risk without each reinsurer's treaties, less that with them.</summary>
    private double[] Mitigation(double healthSlt)
    {
        var (mitigation, without) = (new double[At.Entity.Reinsurers.Length], default(UnderwritingCharges));
        for (var r = 0; r < mitigation.Length; r++)
        {
            var leftOut = new bool[mitigation.Length];
            leftOut[r] = true;
            var coversEvents = Array.Exists(At.Entity.Treaties, treaty =>
                treaty.TermsAfter(t).CoversCatastrophes && Array.Exists(treaty.Reinsurers, one => one.Reinsurer == r)
            );
            without = new(
                At,
                Provisions,
                healthSlt,
                new(basis, t),
                leftOut,
                coversEvents ? null : Underwriting.Catastrophe,
                spent: without
            );
            mitigation[r] = Math.Max(
                0,
                without.NonLife - Underwriting.NonLife + (without.Health - Underwriting.Health)
            );
        }

        return mitigation;
    }

    private void Default(AssetProjection assets, double[] mitigation, FigureRow now)
    {
        for (var r = 0; r < mitigation.Length; r++)
        {
            // Reinsurers without a name are told apart by rating alone.
            var reinsurer = At.Entity.Reinsurers[r];
            Counterparties.Add(
                new(
                    reinsurer.Name.Length > 0 ? reinsurer.Name : $"\0{reinsurer.Rating}",
                    Provisions.DefaultProbabilities[r],
                    reinsurer.Loss(rules, Provisions.Recoverables[r], mitigation[r])
                )
            );
        }

        foreach (var (bank, rating, value) in assets.CashAtBank())
        {
            Counterparties.Add(new(bank, ProbabilityOfDefault.Of(rules, rating, kind: CounterpartyKind.Bank), value));
        }

        foreach (var (name, rating, share) in At.Entity.Debtors)
        {
            Counterparties.Add(
                new(name, ProbabilityOfDefault.Of(rules, rating), Math.Max(0, share * now[Receivables]))
            );
        }

        var others =
            (now[OtherAssets] * basis[Input.OtherAssetsAtRisk, t])
            + assets.Mortgages().Sum(loan => LossGivenDefault.Mortgage(rules, loan.Loan, loan.Collateral));
        now[RiskMitigation] = mitigation.Sum();
        now[ScrDefaultType1] = Entered.Chosen(Input.ScrDefaultType1, Counterparty.Type1Charge(Counterparties, rules));
        now[ScrDefaultType2] = Entered.Chosen(
            Input.ScrDefaultType2,
            DefaultType2 = OnReceivables(now) + DefaultRisk.Type2(rules, 0, others)
        );
        now[ScrDefault] = Entered.Chosen(
            Input.ScrDefault,
            DefaultRisk.Charge(rules, now[ScrDefaultType1], now[ScrDefaultType2])
        );
    }

    private double OnReceivables(FigureRow now)
    {
        var owed = now[Receivables];
        foreach (var debtor in At.Entity.Debtors)
        {
            owed = Math.Max(0, owed - (debtor.Share * now[Receivables]));
        }

        return DefaultRisk.Type2(rules, owed * basis[Input.OverdueShare, t], owed * (1 - basis[Input.OverdueShare, t]));
    }

    private void Aggregate(FigureRow now)
    {
        var modules = new ModuleCharges(now[ScrMarket], now[ScrDefault], now[ScrLife], now[ScrHealth], now[ScrNonLife]);
        now[IntangiblesMarketValue] = basis[Input.IntangiblesMarketValue, t];
        now[ScrIntangible] = Entered.Chosen(
            Input.ScrIntangible,
            Solvency.Capital.Scr.IntangibleCharge(rules, now[IntangiblesMarketValue])
        );
        now[Diversification] = Solvency.Capital.Scr.Diversification(rules, modules);
        now[Bscr] = Solvency.Capital.Scr.Basic(rules, modules, now[ScrIntangible]);
        var (operational, volumeRisk) = (
            OperationalRisk.Charge(rules, OperationalVolumes(now, At.PreviousEarnedPremium, LoanPremiums), now[Bscr]),
            now[ScrNonLifePremiumReserve] + now[ScrHealthPremiumReserve]
        );
        now[ScrOperational] = Entered.Chosen(
            Input.ScrOperational,
            operational,
            t > 0 && Proxies.IsOperationalProportional(basis) ? At.Proxies.Operational * volumeRisk : operational
        );
        Proxies =
            t > 0
                ? Underwriting.Proxies
                : Underwriting.Proxies with
                {
                    Operational = volumeRisk > 0 ? now[ScrOperational] / volumeRisk : 0,
                };
    }

    private void Margin(double onAnnuities, double onLoans, OpeningAlignment alignment, FigureRow now)
    {
        var computed = RunOff.Margin() + onAnnuities + onLoans;
        var chosen = basis.Or(Input.RiskMargin, t, computed);
        now[RiskMarginAlignment] = Math.Max(-chosen, alignment.Of(Input.FiledRiskMargin, t, chosen));
        now[Figure.RiskMargin] = chosen + now[RiskMarginAlignment];
        now[AnnuityRiskMargin] = computed > 0 ? now[Figure.RiskMargin] * onAnnuities / computed : 0;
        now[LoanRiskMargin] =
            At.Entity.IsLifeOnly ? now[Figure.RiskMargin]
            : computed > 0 ? now[Figure.RiskMargin] * onLoans / computed
            : 0;
    }

    private void Requirements(OpeningAlignment alignment, FigureRow now)
    {
        var tax = new TaxPosition(
            basis[Input.TaxRate, t + 1],
            now[DeferredTaxLiabilities] - now[DeferredTaxAssets],
            basis[Input.TaxCarryBack, t],
            basis[Input.FutureTaxableProfit, t]
        );
        now[LacTechnicalProvisions] = basis.Or(Input.LacTechnicalProvisions, t, 0);
        var absorption = LossAbsorption.DeferredTaxes(now[Bscr], now[ScrOperational], now[LacTechnicalProvisions], tax);
        now[MaximumLacDeferredTaxes] = absorption.Maximum;
        now[LacDeferredTaxes] = basis.Or(Input.LacDeferredTaxes, t, absorption.Adjustment);
        now[CapitalAddOn] = basis[Input.CapitalAddOn, t];
        var scr = Solvency.Capital.Scr.Total(
            now[Bscr],
            now[ScrOperational],
            now[LacTechnicalProvisions],
            now[LacDeferredTaxes],
            now[CapitalAddOn]
        );
        now[ScrAlignment] = alignment.Of(Input.FiledScr, t, scr);
        now[Figure.Scr] = now[AllocatedCapital] =
            scr + now[ScrAlignment] >= 0
                ? scr + now[ScrAlignment]
                : throw new PlanException(
                    $"After {t} years the entered or filed figures take the SCR below zero",
                    "Check the entered loss absorption and filed_scr"
                );
        MinimumCapital.Fill(At, Provisions, now);
    }
}
