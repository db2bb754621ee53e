using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Explanations;

/// <summary>Explains the figures of a group and of its members, down to those of its entities.</summary>
internal sealed class GroupExplainer(CompiledModel model)
{
    /// <summary>The figures that a group works out from its own others, as an entity does.</summary>
    private static readonly Figure[] AsAnEntity =
    [
        Figure.BestEstimate,
        Figure.Recoverables,
        Figure.NetBestEstimate,
        Figure.TechnicalProvisions,
        Figure.TotalAssets,
        Figure.TotalLiabilities,
        Figure.EconomicAssets,
        Figure.EconomicLiabilities,
        Figure.ExcessOfAssets,
        Figure.Diversification,
        Figure.Bscr,
        Figure.OwnFunds,
        Figure.FreeSurplus,
        Figure.CoverageRatio,
        Figure.McrCoverageRatio,
        Figure.ReturnOnEquity,
    ];

    public Explanation Explain(Explanation step, Measure measure, Node node)
    {
        var subject = step.Subject;
        if (Template(measure) is not { } template)
        {
            return step with
            {
                Formula = FromEntities(measure.Figure),
                Inputs = [.. model.Tree.Entities.Select(entity => subject with { Node = entity.Path })],
            };
        }

        var applied = Formula.Parse(template);
        return step with
        {
            Formula = applied.Describe(name => name),
            Inputs = [.. applied.Reads.SelectMany(read => Inputs(read, measure, node, subject))],
        };
    }

    private static string? Template(Measure measure) =>
        measure.Figure switch
        {
            Figure.Scr or Figure.AllocatedCapital => "{consolidated_scr} plus {aggregated_scr}",
            Figure.EligibleOwnFunds =>
                "{own_funds} and ancillary items, less {unavailable_own_funds}, {minority_deduction} and {subsidiaries_market_value}, within the tier limits; plus {aggregated_own_funds}",
            Figure.ScrMarket =>
                "{scr_interest}, {scr_equity}, {scr_property}, {scr_spread}, {scr_concentration} and {scr_currency}, aggregated",
            Figure.ScrDefault => "{scr_default_type1} and {scr_default_type2}, aggregated",
            Figure.ScrHealth =>
                "{scr_health_premium_reserve}, {scr_health_lapse}, {scr_health_slt} and {scr_health_catastrophe}, aggregated",
            Figure.ScrNonLife =>
                "{scr_non_life_premium_reserve}, {scr_non_life_catastrophe} and {scr_non_life_lapse}, aggregated",
            _ => measure.Scope is Scope.Group or Scope.Member
            || measure.Aggregation == Aggregation.Ratio
            || AsAnEntity.Contains(measure.Figure)
                ? measure.Template
                : null,
        };

    private static string FromEntities(Figure figure) =>
        figure switch
        {
            Figure.Mcr => "the minimum consolidated SCR: the sum of the consolidated entities' MCRs, converted",
            Figure.LacDeferredTaxes or Figure.MaximumLacDeferredTaxes =>
                "the sum over the consolidated insurers, times the group's loss over the sum of theirs",
            _ when Measures.ForFigure(figure).Has(MeasureTrait.PooledCharge) =>
                "computed again on the pooled positions of the consolidated entities; their own figures are for comparison",
            _ when Measures.ForFigure(figure).Has(MeasureTrait.RuleEffect) =>
                "the group's figure less that of the same positions under the rules of the valuation date",
            _ when Measures.ForFigure(figure).Has(MeasureTrait.OwnFundsItem) =>
                "that of the consolidated entities, converted, without what the group holds or cannot use",
            _ =>
                "the sum over the consolidated entities, converted at the closing rate, less what they hold in or pay to each other",
        };

    private IEnumerable<Subject> Inputs(Read read, Measure reader, Node node, Subject subject)
    {
        var group = model.Tree.Group!.Path;
        var entities = node.Kind == NodeKind.Member ? [node.Name] : model.Tree.Entities.Select(entity => entity.Path);
        var year = read.Kind == ReadKind.PreviousMeasure ? subject.Year - 1 : subject.Year;
        var nodes = read.Kind switch
        {
            ReadKind.Table => [],
            ReadKind.Assumption => entities,
            _ => Measures.Find(read.Name)!.Scope switch
            {
                Scope.Member => entities.Select(entity => $"{group}/{entity}"),
                not Scope.Group when reader.Scope == Scope.Member => entities,
                _ => [group],
            },
        };
        var kind = read.Kind == ReadKind.Assumption ? SubjectKind.Assumption : SubjectKind.Measure;
        return year < model.Model.Settings.OpeningYear
            ? []
            : nodes.Select(path => new Subject(kind, read.Name, path, year));
    }
}
