using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>
/// The whole standard formula on a position stated at one date: its charges, their assembly, then the MCR.
/// </summary>
internal static class StandardFormula
{
    public static ScrStatement Apply(Position position)
    {
        var rules = position.Rules;
        var lines = new LineRisk[LinesOfBusiness.Count];
        var lineRules = PremiumReserveRules.For(rules, position.LineParameters);
        var catastrophe = new CatastropheRisk(
            rules,
            position.Catastrophe,
            position.EurosPerUnit,
            position.Zones
        ).Charge(position.Cover);
        var type1 = DefaultRisk.Type1(rules, [.. position.Counterparties.Type1]);

        var given = default(Charges);
        given.SetMarket(MarketCharges(position));
        given.SetPremiumReserve(
            PremiumReserveRisk.Charge(lineRules, [.. position.Lines.Select(line => line.Volume)], lines)
        );
        given.SetLapse(LapseCharges(position));
        given.SetCatastrophe(catastrophe);
        given[Charge.DefaultType1] = type1.Charge;
        given[Charge.DefaultType2] = Type2Charge(position);
        var scr = ScrAssembly.Assemble(given, Inputs(position));

        double? groupMinimum = position.SoloMcrs.Count > 0 ? position.SoloMcrs.Sum() : null;
        var market = Shown(ChargeNode.Modules.Single(module => module.Charge == Charge.Market));
        var loss = LossAbsorption.TaxableLoss(scr.Bscr, scr[Charge.Operational], scr[Charge.LacTechnicalProvisions]);
        return WithMcr(
            new(position)
            {
                Modules = [.. ChargeNode.Modules.Select(Shown)],
                Diversification = scr.Diversification,
                Intangible = Line(Charge.Intangible, "Intangible assets"),
                Bscr = scr.Bscr,
                Operational = Line(Charge.Operational, "Operational"),
                LacTechnicalProvisions = Line(Charge.LacTechnicalProvisions, "Absorbed by technical provisions"),
                LacDeferredTaxes = Line(Charge.LacDeferredTaxes, "Absorbed by deferred taxes"),
                Scr = Math.Max(scr.Total, groupMinimum ?? scr.Total),
                InterestDirection = market.Parts.Count > 0 ? scr.Gross.Direction : null,
                Type1 = type1,
                Lines = [.. lines.Select((risk, i) => ((LineOfBusiness)i, risk)).Where(line => line.risk.Volume > 0)],
                Catastrophe = catastrophe,
                TaxAbsorption = position.Tax is { } tax ? LossAbsorption.DeferredTaxes(loss, tax) : null,
                MinimumConsolidatedScr = groupMinimum,
            }
        );

        ChargeLine Line(Charge charge, string label) =>
            new(ChargeNode.Names[charge], label, scr[charge], position.Entered.ContainsKey(charge), []);

        // An entered charge shows no parts, and a part that is nil is left out.
        ChargeLine Shown(ChargeNode node)
        {
            var line = Line(node.Charge, node.Label);
            var parts = node
                .Parts.Select(Shown)
                .Where(part => part.Value != 0 || part.IsEntered || part.Parts.Count > 0);
            return line.IsEntered ? line : line with { Parts = [.. parts] };
        }
    }

    private static ScrInputs Inputs(Position position) =>
        new(position.Rules)
        {
            Overrides = ChargeOverrides.Replacing(
                position.Entered.Select(entry => new ChargeAmount(entry.Key, entry.Value))
            ),
            StatedNetBscr = position.ProfitSharing.NetBscr,
            FutureDiscretionaryBenefits = position.ProfitSharing.FutureDiscretionaryBenefits,
            IntangibleAssets = position.IntangibleAssets,
            OperationalVolumes = position.Operational,
            TaxReliefOn = loss => position.Tax is { } tax ? LossAbsorption.DeferredTaxes(loss, tax).Relief : default,
            CapitalAddOn = position.CapitalAddOn,
        };

    private static MarketCharges MarketCharges(Position position) =>
        MarketRisk.Charges(
            position.Investments,
            position.Currency,
            position.SymmetricAdjustment,
            position.Rules,
            position.InterestLosses,
            position.ForeignLiabilities
        );

    private static double Type2Charge(Position position)
    {
        var owed = position.Counterparties;
        return DefaultRisk.Type2(position.Rules, owed.Overdue, owed.OtherType2, owed.DefaultedLoans);
    }

    private static ByModule LapseCharges(Position position)
    {
        double[] Profits(bool health) =>
            [.. position.Lines.Where(line => line.Volume.Line.IsHealth() == health).Select(line => line.FutureProfit)];

        return new(
            UnderwritingRisk.NonLifeLapse(position.Rules, Profits(health: false)),
            UnderwritingRisk.HealthLapse(position.Rules, Profits(health: true))
        );
    }

    /// <summary>
    /// An undertaking of no stated kind is taken for a composite if it has both life and non-life obligations.
    /// </summary>
    private static ScrStatement WithMcr(ScrStatement statement)
    {
        if (statement.Position is not { Mcr: { } inputs, Rules: var rules })
        {
            return statement;
        }

        var nonLife = Mcr.LinearNonLife(rules, [.. inputs.Lines]);
        var life = Mcr.LinearLife(rules, inputs.Life);
        var kind = inputs.Kind
            ?? (nonLife > 0 && life > 0 ? UndertakingKind.CompositeLiability : UndertakingKind.NonLife);
        return statement with
        {
            Mcr = (nonLife, life, Mcr.Combine(rules, nonLife + life, statement.Scr, inputs.AbsoluteFloor)),
            NotionalMcr = kind.IsComposite()
                ? Mcr.Notional(rules, kind, nonLife, life, statement.Scr, inputs.AbsoluteFloor)
                : null,
        };
    }
}
