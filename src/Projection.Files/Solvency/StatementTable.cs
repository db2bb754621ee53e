using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Modeling.Faults;

namespace Projection.Files.Solvency;

/// <summary>The results of a single calculation, as measures and values.</summary>
internal static class StatementTable
{
    /// <summary>
    /// For scripts, each entered figure is followed by a flag named after it; a terminal lists them at the end.
    /// </summary>
    public static ResultTable Tabulate(ScrStatement statement, OutputFormat format)
    {
        var position = statement.Position;
        string?[] title =
        [
            position.Name,
            position.ValuationDate?.ToString("O"),
            $"{position.Rules.Name} rules",
            position.UnitName,
        ];
        var table = new ResultTable { Title = string.Join(", ", title.OfType<string>()) };

        foreach (var charge in statement.Modules.SelectMany(module => module.WithDescendants))
        {
            AddCharge(charge);
        }

        Add("diversification", statement.Diversification);
        AddCharge(statement.Intangible);
        Add("bscr", statement.Bscr);
        AddCharge(statement.Operational);
        AddCharge(statement.LacTechnicalProvisions);
        AddCharge(statement.LacDeferredTaxes);
        Add("capital_add_on", position.CapitalAddOn);
        Add("scr", statement.Scr);
        foreach (var (measure, value) in Minimum(statement).Concat(Detail(statement)))
        {
            Add(measure, value);
        }

        if (statement.InterestDirection is { } direction)
        {
            table.Add([], "interest_up_bites", direction == InterestDirection.Up ? 1 : 0, Display.Flag);
        }

        AddFunds("scr", "coverage_ratio", statement.EligibleForScr, statement.Coverage);
        var minimum = statement.MinimumConsolidatedScr is null ? "mcr" : "minimum";
        AddFunds(minimum, $"{minimum}_coverage_ratio", statement.EligibleForMinimum, statement.MinimumCoverage);
        if (format == OutputFormat.Table && statement.Charges.Any(charge => charge.IsEntered))
        {
            table.AddText(
                [],
                "entered",
                string.Join(", ", statement.Charges.Where(charge => charge.IsEntered).Select(charge => charge.Measure))
            );
        }

        return table;

        void Add(string measure, double value) =>
            table.Add([], measure, value, statement.Bscr >= 1000 ? Display.Count : Display.Amount);

        void AddCharge(ChargeLine charge)
        {
            Add(charge.Measure, charge.Value);
            if (charge.IsEntered && format != OutputFormat.Table)
            {
                table.Add([], $"{charge.Measure}_entered", 1, Display.Flag);
            }
        }

        void AddFunds(string requirement, string ratioName, OwnFundTiers? eligible, double? ratio)
        {
            if (eligible is { } tiers)
            {
                Add($"eligible_{requirement}_tier1", tiers.Tier1);
                Add($"eligible_{requirement}_tier2", tiers.Tier2Basic + tiers.Tier2Ancillary);
                Add($"eligible_{requirement}_tier3", tiers.Tier3 + tiers.Tier3Ancillary);
                Add($"eligible_{requirement}", tiers.Total);
                table.Add([], ratioName, ratio, Display.Percent);
            }
        }
    }

    private static List<(string, double)> Minimum(ScrStatement statement)
    {
        List<(string, double)> figures = [];
        if (statement.Mcr is var (nonLife, life, mcr))
        {
            figures.AddRange(
                ("mcr_linear_non_life", nonLife),
                ("mcr_linear_life", life),
                ("mcr_linear", mcr.Linear),
                ("mcr_floor", mcr.Floor),
                ("mcr_cap", mcr.Cap)
            );
            figures.AddRange(("mcr_absolute_floor", mcr.AbsoluteFloor), ("mcr", mcr.Mcr));
        }

        if (statement.NotionalMcr is { } notional)
        {
            figures.AddRange(("notional_scr_non_life", notional.NonLife.Scr), ("notional_scr_life", notional.Life.Scr));
            figures.AddRange(("notional_mcr_non_life", notional.NonLife.Mcr), ("notional_mcr_life", notional.Life.Mcr));
        }

        if (statement.MinimumConsolidatedScr is { } minimum)
        {
            figures.Add(("minimum_consolidated_scr", minimum));
        }

        if (statement.Position.SoloScrs.Count > 0)
        {
            figures.Add(("group_diversification", statement.Scr - statement.Position.SoloScrs.Sum()));
        }

        return figures;
    }

    private static IEnumerable<(string, double)> Detail(ScrStatement statement)
    {
        List<(string, double)> figures = [];
        if (statement.TaxAbsorption is { } tax)
        {
            figures.AddRange(
                ("lac_deferred_taxes_maximum", tax.Maximum),
                ("lac_deferred_taxes_by_liabilities", tax.ByLiabilities)
            );
            figures.AddRange(
                ("lac_deferred_taxes_by_carry_back", tax.ByCarryBack),
                ("lac_deferred_taxes_by_future_profit", tax.ByFutureProfit)
            );
        }

        foreach (var (module, health) in new[] { ("non_life", false), ("health", true) })
        {
            if (
                statement.Lines.Where(line => line.Line.IsHealth() == health).Sum(line => line.Risk.Volume)
                is > 0
                    and var volume
            )
            {
                figures.Add(($"volume_{module}", volume));
            }
        }

        if (statement.Type1.TotalLoss > 0)
        {
            figures.AddRange(
                ("default_type1_loss_given_default", statement.Type1.TotalLoss),
                ("default_type1_sigma", statement.Type1.Sigma)
            );
        }

        return figures.Concat(
            Enum.GetValues<Peril>()
                .Select(peril => ($"gross_{Names.SnakeCase(peril)}", statement.Catastrophe[peril].Gross))
                .Where(figure => figure.Gross > 0)
        );
    }
}
