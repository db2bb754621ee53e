using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The capital requirement, and the own funds that cover it.</summary>
internal static class CapitalSections
{
    public static List<Block> Requirement(EntityView view) =>
        [
            view.ByScenario(c =>
            {
                var exhibit = CapitalExhibits.Requirement(c);
                var table = view.Table(exhibit);
                var years = Enumerable.Range(0, view.Horizon + 1).ToList();
                Row Facts(string label, Func<int, string> text) =>
                    new(label, years.ConvertAll(year => (Cell)text(year))) { Style = RowStyle.Aside };
                Row[] facts =
                [
                    Facts(T("Interest shock that bites"), year =>
                        c[Figure.ScrInterest, year] > 0 && !c.IsEntered(Figure.ScrMarket, year)
                            ? CapitalExhibits.InterestDirection(c, year)
                            : NumberFormat.Undefined
                    ),
                    Facts(T("Rule set"), year => c.Result.RuleSets[year]),
                ];
                return
                [
                    c == view.Base
                        ? new Selector(
                            T("Year end"),
                            years.ConvertAll(year => new Panel(view.Years[year], [Tree(view, c, exhibit, year)]))
                        )
                        : Tree(view, c, exhibit, CaseCoverage.Lowest([c], 1)?.Year ?? view.Horizon) with
                        {
                            Footnote = T("The plan year in which this scenario's coverage is lowest."),
                        },
                    table with
                    {
                        Rows = [.. table.Rows, .. facts],
                    },
                    RuleChange(view, c),
                    new Folded(T("Volumes and shocks behind the charges"), [view.Table(CapitalExhibits.Workings(c))]),
                ];
            }),
        ];

    public static List<Block> Funds(EntityView view) =>
        [
            view.ByScenario(c =>
            {
                var bridge = EconomicExhibits.Bridge(c);
                var movement = EconomicExhibits.Movement(c);
                double OverThePlan(Line line)
                {
                    if (line == movement.Lines[0])
                    {
                        return line.Values[1];
                    }

                    return line.Kind == LineKind.Total ? line.Values[^1] : line.Values[1..].Sum();
                }
                Line[] tiers =
                [
                    c.Plus(Figure.Tier1Unrestricted),
                    c.Plus(Figure.EligibleTier1Restricted, T("Tier 1, restricted")),
                    c.Plus(Figure.EligibleTier2, T("Tier 2")),
                    c.Plus(Figure.EligibleTier3, T("Tier 3")),
                ];
                return
                [
                    view.Bars(
                        T("Eligible own funds against the requirements"),
                        0,
                        tiers.Where(tier => view.Shows(tier, 0))
                    ) with
                    {
                        Stacked = true,
                        Lines =
                        [
                            new("SCR", c.ByYear(Figure.Scr)) { Style = SeriesStyle.Strong },
                            new("MCR", c.ByYear(Figure.Mcr)) { Style = SeriesStyle.Dashed },
                        ],
                    },
                    view.Table(EconomicExhibits.Tiers(c)),
                    new SideBySide([
                        view.Waterfall(T($"From equity to own funds, {view.Years[0]}"), bridge.Lines, line =>
                            line.Values[0]
                        ),
                        view.Waterfall(
                            T($"Own funds from {view.Years[0]} to {view.Years[^1]}"),
                            movement.Lines,
                            OverThePlan
                        ),
                    ]),
                    view.Table(bridge),
                    view.Table(movement),
                    EconomicExhibits.Alignment(c) is { } alignment ? view.Table(alignment) : null,
                ];
            }),
        ];

    /// <summary>
    /// The exhibit's lines as branches: those above the basic SCR are its modules, and those below it the other parts
    /// of the SCR.
    /// </summary>
    private static Tree Tree(EntityView view, EntityCase c, Exhibit exhibit, int year)
    {
        List<TreeNode> level = [];
        var interest = Measures.ForFigure(Figure.ScrInterest).Caption;
        foreach (
            var line in exhibit.Lines.Where(line =>
                line.Kind != LineKind.Item || line.IsEntered(year) || !view.IsNil(line, line.Values[year])
            )
        )
        {
            var label =
                line.Label == interest && !line.IsEntered(year)
                    ? $"{interest}, {CapitalExhibits.InterestDirection(c, year)}"
                    : line.Label;
            var node = new TreeNode(label, line.Values[year], [])
            {
                Mark = line.IsEntered(year) ? T("entered") : null,
                Figure = view.IdOf(line, year),
            };
            if (line.Kind != LineKind.Item)
            {
                level = [node with { Children = level }];
            }
            else if (line.Indent == 0)
            {
                level.Add(node);
            }
            else if (level.Count > 0 && double.IsFinite(node.Value))
            {
                level[^1] = level[^1] with { Children = [.. level[^1].Children, node] };
            }
        }

        return new(T($"The SCR at the end of {view.Years[year]}"), level[0])
        {
            Unit = view.Unit,
            Format = view.Amounts,
        };
    }

    private static Table? RuleChange(EntityView view, EntityCase c)
    {
        if (EntityFindings.RuleChange(view, c) is not { } finding)
        {
            return null;
        }

        var signed = view.Amounts with { ShowsPlus = true };
        Row[] rows =
        [
            Row.Of(
                T($"Coverage under the {c.Result.RuleSets[0]} rules"),
                c.ByYear(y => c[Figure.CoverageRatio, y] - c[Figure.RuleEffectCoverage, y])[1..]
            ) with
            {
                Format = NumberFormat.Percent(1),
            },
            Row.Of(T("Effect of the new rules"), c.ByYear(Figure.RuleEffectCoverage)[1..]) with
            {
                Format = NumberFormat.Points(1),
            },
            Row.Of(T("Coverage under the rules in force"), c.ByYear(Figure.CoverageRatio)[1..], RowStyle.Total) with
            {
                Format = NumberFormat.Percent(1),
            },
            Row.Of(T("Effect on the SCR"), c.ByYear(Figure.RuleEffectScr)[1..], RowStyle.Aside) with
            {
                Format = signed,
            },
            Row.Of(T("Effect on eligible own funds"), c.ByYear(Figure.RuleEffectOwnFunds)[1..], RowStyle.Aside) with
            {
                Format = signed,
            },
        ];
        return new(T("The change of rules alone"), ["", .. view.Years[1..]], rows)
        {
            Unit = view.Unit,
            Footnote = T($"Each year's position is valued under both rule sets. {finding}"),
        };
    }
}
