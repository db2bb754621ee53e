using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>The calibrations that are made once, on the central plan, and that every scenario starts from.</summary>
internal sealed class CentralBasis(Settings settings, EntityTree tree, StatedAssumptions stated, FaultList faults)
{
    /// <summary>
    /// A triangle gives what no statement on its node or below it gives: the pattern, and the opening reserves.
    /// </summary>
    public void ApplyTriangles(Basis[] bases, Inheritance inheritance, Triangles triangles)
    {
        foreach (var (s, segment) in tree.Segments.Index())
        {
            if (
                !segment.Uses(Catalogues.Assumptions.ForInput(Input.Triangle))
                || inheritance.Text(segment, Input.Triangle) is not { } named
            )
            {
                continue;
            }

            if (triangles.Estimate(named.Statement.Text!, bases[s], named.Where) is not var (pattern, reserves))
            {
                stated.Refuse(named.Key.Node, Input.Triangle);
                continue;
            }

            var isOwn = named.Key.Node == segment.Path;
            var nearer =
                inheritance.Text(segment, Input.Pattern) is { } other && other.Key.Node.Length >= named.Key.Node.Length;
            bases[s] = nearer ? bases[s] : bases[s].With(Input.Pattern, pattern);
            bases[s] =
                isOwn && !bases[s].Has(Input.OpeningReserves)
                    ? bases[s].With(Input.OpeningReserves, reserves)
                    : bases[s];
            if (!bases[s].Has(Input.OpeningReserves))
            {
                faults.Warn(
                    named.Where,
                    $"The triangle {named.Statement.Text} is named above {segment.Path}, which takes its pattern and none of its reserves",
                    "State the segment's opening_reserves"
                );
            }
        }
    }

    /// <summary>
    /// The adjustments that meet the stated targets of these lines, as changes to the segments' bases.
    /// </summary>
    public List<(int Segment, Input Input, double[] Series)> Align(Basis[] bases, StatementLine[] lines)
    {
        var targets = tree
            .Segments.Concat(tree.Parents)
            .SelectMany(node => stated.On(node.Path))
            .Where(s => s.Assumption.IsTarget)
            .ToLookup(s => s.Assumption.Input);
        if (!Array.Exists(lines, line => targets.Contains(line.Target)))
        {
            return [];
        }

        if (Array.Find(tree.Segments, segment => !segment.DrivesOwnLedger) is { } other)
        {
            var reason = other.TakesTreaty ? "accepts another entity's treaty" : $"is {other.SegmentKind.Business}";
            faults.Error(
                targets.First().First().Where,
                $"{tree.Entity.Path} cannot be aligned on an income statement, since {other.Path} {reason}",
                "Remove the targets; adjustments may be stated on the other segments"
            );
            return [];
        }

        var segments = Array.ConvertAll(bases[..tree.Segments.Length], Inheritance.Complete);
        var alignment = new StatementAlignment(
            segments,
            [.. tree.Covered.Select((covered, i) => (bases[segments.Length + i], covered))],
            settings.Horizon
        );
        foreach (var line in lines)
        {
            for (var year = 1; year <= settings.Horizon; year++)
            {
                // A node's target leaves alone the segments that a lower target has fixed.
                var aligned = new HashSet<int>();
                foreach (
                    var target in targets[line.Target].Where(target => !double.IsNaN(Basis.At(target.Series, year)))
                )
                {
                    var under = tree.Under(target.Key.Node);
                    if (!alignment.Align(line, year, Basis.At(target.Series, year), under, [.. under.Except(aligned)]))
                    {
                        faults.Error(
                            target.Where,
                            $"{target.Subject} cannot be met in {settings.Calendar.YearOfPlan(year)}",
                            "Remove it, or the lower targets and entered figures that fix the line"
                        );
                    }

                    aligned.UnionWith(under);
                }
            }
        }

        return
        [
            .. lines.SelectMany(line =>
                segments.Select((basis, s) => (s, line.Adjustment, basis.Series[(int)line.Adjustment]))
            ),
        ];
    }
}
