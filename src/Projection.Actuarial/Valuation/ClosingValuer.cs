using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Values an entity at a year end, in the order that needs no iteration: best estimates, underwriting and default risk,
/// the risk margin, deferred taxes, the SCR, the MCR. Each step takes what it needs from those before it.
/// </summary>
internal static class ClosingValuer
{
    /// <param name="accounts">The statutory accounts and the market value of investments. They are only read.</param>
    public static Closing Value(
        ValuationPoint at,
        FigureRow accounts,
        AssetProjection assets,
        OpeningAlignment alignment
    )
    {
        var provisions = ProvisionValuer.Value(at, alignment.Segments);
        var bestEstimates = Aligned(provisions.Total(), alignment, at.YearEnd);
        var life = LifeUnderwriting.Assess(at, provisions);
        var nonLife = NonLifeUnderwriting.Assess(at, provisions);
        var market = MarketExposures.Assess(at, accounts, provisions, assets);

        var given = default(Charges);
        given.SetMarket(market.GrossCharges);
        given.SetLife(life.ChargesIn(LifeModule.Life));
        given.SetHealthSimilarToLife(life.ChargesIn(LifeModule.HealthSimilarToLife));
        nonLife.SetIn(ref given);

        var scales = PremiumScales.At(at, provisions.Outlooks);
        var entered = ChargeFigures.Entered(at.Basis, at.YearEnd, scales);
        var overrides = at.Proxies.WithTail(entered, at, provisions.Outlooks, nonLife.Volumes);
        var modules = ScrAssembly.AssembleUnderwriting(at.Rules, given, overrides);
        var mitigation = RiskMitigation.Assess(at, provisions, nonLife, given, entered, modules);
        var counterparties = CounterpartyRisk.Assess(
            at,
            accounts,
            provisions,
            assets,
            WithLife(mitigation.ByReinsurer, life)
        );
        counterparties.Type1.AddRange(market.OnDerivatives);
        given[Charge.DefaultType1] = Counterparty.Type1Charge(counterparties.Type1, at.Rules);
        given[Charge.DefaultType2] = counterparties.Type2Charge;

        var nonLifeRunOff = NonLifeRunOff.Build(
            at,
            provisions,
            modules,
            mitigation.ByReinsurer,
            counterparties.OnReceivables
        );
        var margins = RiskMargins.Value(at, provisions, nonLifeRunOff, life, alignment);
        var balanceSheet = EconomicBalanceSheet.Value(at, accounts, bestEstimates, margins.Total, alignment);
        var profits = FutureProfits.Assess(at, accounts, provisions, bestEstimates, balanceSheet);
        var untaxedLoss = UntaxedLoss(at, given, overrides, market);
        var discretionaryBenefits = provisions.WithProfits().Discretionary;
        TaxRelief ReliefOn(double taxedLoss)
        {
            var tax = balanceSheet.TaxPosition(at, profits.After(taxedLoss));
            return alignment.AtFiledRatio(LossAbsorption.DeferredTaxes(taxedLoss, tax).Relief, at.YearEnd);
        }

        var inputs = new ScrInputs(at.Rules)
        {
            AbsorbedByProfitSharing = discretionaryBenefits > 0 ? AbsorbedByProfitSharing(given, market, life) : [],
            FutureDiscretionaryBenefits = discretionaryBenefits,
            IntangibleAssets = balanceSheet.Intangibles,
            OperationalVolumes = at.Premiums.WithProvisions(bestEstimates),
            TaxReliefOn = loss => ReliefOn(loss - untaxedLoss),
            CapitalAddOn = at[Input.CapitalAddOn],
        };
        var counted = alignment.WithFiledCharges(at.Proxies.WithOperational(overrides, at, modules), at, given, inputs);
        var scr = ScrAssembly.Assemble(given, inputs with { Overrides = counted });
        var scrAlignment = ScrAlignment(scr.Total, alignment, at.YearEnd);

        return new(at, provisions)
        {
            BestEstimates = bestEstimates,
            Life = life,
            NonLife = nonLife,
            Modules = modules,
            Mitigation = mitigation,
            UntaxedLoss = untaxedLoss,
            FutureProfits = profits,
            Counterparties = counterparties,
            RiskMargins = margins,
            BalanceSheet = balanceSheet,
            Scr = scr,
            ScrAlignment = scrAlignment,
            Mcr = MinimumCapital.Value(at, provisions, bestEstimates, scr.Total + scrAlignment, alignment),
            MarketPosition = market.ForGroup,
        };
    }

    private static BestEstimates Aligned(in BestEstimates modelled, OpeningAlignment alignment, YearEnd yearEnd) =>
        modelled with
        {
            Alignment = alignment.Difference(Input.FiledBestEstimate, yearEnd, modelled.Total),
            RecoverablesAlignment = alignment.Difference(Input.FiledRecoverables, yearEnd, modelled.Recoverables),
        };

    private static double ScrAlignment(double scr, OpeningAlignment alignment, YearEnd yearEnd)
    {
        var difference = alignment.Difference(Input.FiledScr, yearEnd, scr);
        return scr + difference >= 0
            ? difference
            : throw new PlanException(
                $"After {yearEnd} years the entered or filed figures take the SCR below zero",
                "Check the entered loss absorption and filed_scr"
            );
    }

    /// <summary>
    /// Holdings in other entities are revalued free of tax, so the part of the BSCR that they cause earns no credit.
    /// </summary>
    private static double UntaxedLoss(
        ValuationPoint at,
        in Charges given,
        ChargeOverrides overrides,
        in MarketExposures market
    )
    {
        if (market.WithoutParticipations is not { } taxed)
        {
            return 0;
        }

        var without = given;
        without.SetMarket(taxed);
        var inputs = new ScrInputs(at.Rules) { Overrides = overrides };
        return Math.Max(0, ScrAssembly.Assemble(given, inputs).Bscr - ScrAssembly.Assemble(without, inputs).Bscr);
    }

    private static double[] WithLife(double[] nonLifeMitigation, LifeUnderwriting life) =>
        life.Book.Book.IsEmpty
            ? nonLifeMitigation
            : [.. nonLifeMitigation.Select((effect, reinsurer) => effect + life.Book.MitigationBy(reinsurer))];

    private static ChargeAmount[] AbsorbedByProfitSharing(
        in Charges gross,
        in MarketExposures market,
        LifeUnderwriting life
    )
    {
        var net = gross;
        net.SetMarket(market.NetCharges);
        net.SetLife(life.NetChargesIn(LifeModule.Life));
        net.SetHealthSimilarToLife(life.NetChargesIn(LifeModule.HealthSimilarToLife));
        return gross.Less(net);
    }
}
