using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>The whole standard formula at one date: modules, BSCR, adjustments, SCR, then MCR.</summary>
internal static class StandardFormula
{
    public static Statement Apply(Position position)
    {
        var rules = position.Rules;
        var lines = new LineRisk[LinesOfBusiness.Count];
        var premiumReserve = PremiumReserveRisk.Charge(
            PremiumReserveRules.For(rules, position.LineParameters),
            [.. position.Lines.Select(line => line.Volume)],
            lines
        );
        var catastrophe = new CatastropheRisk(
            rules,
            position.Catastrophe,
            position.EurosPerUnit,
            position.Zones
        ).Charge(position.Cover);
        var type1 = DefaultRisk.Type1(rules, [.. position.Counterparties.Type1]);
        var tree = new ModuleTree(rules, position.Entered, SubModules(position, premiumReserve, catastrophe, type1));

        Charge[] modules = [.. ChargeNode.Modules.Select(tree.Evaluate)];
        var charges = new ModuleCharges(
            modules[0].Value,
            modules[1].Value,
            modules[2].Value,
            modules[3].Value,
            modules[4].Value
        );
        var intangible = EnteredOr(
            "scr_intangible",
            "Intangible assets",
            Scr.IntangibleCharge(rules, position.IntangibleAssets)
        );
        var bscr = Scr.Basic(rules, charges, intangible.Value);
        var operational = EnteredOr(
            "scr_operational",
            "Operational",
            OperationalRisk.Charge(rules, position.Operational, bscr)
        );
        var (netBscr, benefits) = position.ProfitSharing;
        var provisions = EnteredOr(
            "lac_technical_provisions",
            "Absorbed by technical provisions",
            LossAbsorption.TechnicalProvisions(bscr, netBscr, benefits)
        );
        DeferredTaxAbsorption? tax = position.Tax is { } given
            ? LossAbsorption.DeferredTaxes(bscr, operational.Value, provisions.Value, given)
            : null;
        var taxes = EnteredOr("lac_deferred_taxes", "Absorbed by deferred taxes", tax?.Adjustment ?? 0);
        var scr = Scr.Total(bscr, operational.Value, provisions.Value, taxes.Value, position.CapitalAddOn);
        double? groupMinimum = position.SoloMcrs.Count > 0 ? position.SoloMcrs.Sum() : null;

        return WithMcr(
            new(position)
            {
                Modules = modules,
                Diversification = Scr.Diversification(rules, charges),
                Intangible = intangible,
                Bscr = bscr,
                Operational = operational,
                LacTechnicalProvisions = provisions,
                LacDeferredTaxes = taxes,
                Scr = Math.Max(scr, groupMinimum ?? scr),
                InterestDirection = modules[0].Parts.Count > 0 ? tree.Direction : null,
                Type1 = type1,
                Lines = [.. lines.Select((risk, i) => ((LineOfBusiness)i, risk)).Where(line => line.risk.Volume > 0)],
                Catastrophe = catastrophe,
                TaxAbsorption = tax,
                MinimumConsolidatedScr = groupMinimum,
            }
        );

        Charge EnteredOr(string measure, string label, double computed) =>
            new(
                measure,
                label,
                position.Entered.GetValueOrDefault(measure, computed),
                position.Entered.ContainsKey(measure),
                []
            );
    }

    public static string Measure(Peril peril) =>
        $"scr_{(peril >= Peril.MassAccident ? "health" : "non_life")}_{ExposureCheck.Key(peril)}";

    private static Dictionary<string, double> SubModules(
        Position position,
        PremiumReserveResult premiumReserve,
        CatastropheResult catastrophe,
        Type1Result type1
    )
    {
        var (rules, counterparties) = (position.Rules, position.Counterparties);
        var market = MarketRisk.Charges(
            position.Investments,
            position.Currency,
            position.SymmetricAdjustment,
            rules,
            position.InterestLosses,
            position.ForeignLiabilities
        );
        double[] Profits(bool health) =>
            [.. position.Lines.Where(line => line.Volume.Line.IsHealth() == health).Select(line => line.FutureProfit)];
        return new(Enum.GetValues<Peril>().Select(peril => KeyValuePair.Create(Measure(peril), catastrophe[peril].Net)))
        {
            ["scr_market_interest_up"] = market.InterestUp,
            ["scr_market_interest_down"] = market.InterestDown,
            ["scr_market_equity"] = market.Equity,
            ["scr_market_property"] = market.Property,
            ["scr_market_spread"] = market.Spread,
            ["scr_market_concentration"] = market.Concentration,
            ["scr_market_currency"] = market.Currency,
            ["scr_default_type1"] = type1.Charge,
            ["scr_default_type2"] = DefaultRisk.Type2(
                rules,
                counterparties.Overdue,
                counterparties.OtherType2,
                counterparties.DefaultedLoans
            ),
            ["scr_health_premium_reserve"] = premiumReserve.Health,
            ["scr_health_nslt_lapse"] = UnderwritingRisk.HealthLapse(rules, Profits(health: true)),
            ["scr_non_life_premium_reserve"] = premiumReserve.NonLife,
            ["scr_non_life_lapse"] = UnderwritingRisk.NonLifeLapse(rules, Profits(health: false)),
        };
    }

    /// <summary>An undertaking of no stated kind is taken for a composite if it has both life and non-life obligations.</summary>
    private static Statement WithMcr(Statement statement)
    {
        if (statement.Position is not { Mcr: { } inputs, Rules: var rules })
        {
            return statement;
        }

        var (nonLife, life) = (Mcr.LinearNonLife(rules, [.. inputs.Lines]), Mcr.LinearLife(rules, inputs.Life));
        var kind = inputs.Kind
            ?? (nonLife > 0 && life > 0 ? UndertakingKind.CompositeLiability : UndertakingKind.NonLife);
        return statement with
        {
            Mcr = (nonLife, life, Mcr.Of(rules, nonLife + life, statement.Scr, inputs.AbsoluteFloor)),
            NotionalMcr = kind.IsComposite()
                ? Mcr.Notional(rules, kind, nonLife, life, statement.Scr, inputs.AbsoluteFloor)
                : null,
        };
    }
}
