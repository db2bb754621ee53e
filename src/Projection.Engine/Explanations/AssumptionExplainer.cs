using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Explanations;

/// <summary>Explains an assumption by its values on one node, and by what gave it them.</summary>
internal sealed class AssumptionExplainer(ScenarioView view)
{
    private readonly OriginFinder origins = new(view);

    /// <summary>Whether it has a value or a default, so that a formula which names it uses it.</summary>
    public bool Applies(Subject subject)
    {
        var assumption = Assumptions.Find(subject.Name)!;
        var node = view.Model.Tree[subject.Node]!;
        if (assumption.Shape == Shape.Text || assumption.IsTarget || assumption.Input == Input.Key)
        {
            return assumption.DefaultText is not null || view.Model.Stated.Above(node, subject.Name).Any();
        }

        // Terms that are stated for all treaties still apply to the types that have them alone.
        var basis = view.Basis(node, view.Settings.Calendar.EndOf(subject.Year));
        var isOfItsType =
            node.Kind != NodeKind.Treaty
            || (assumption.Input, basis.Choice<TreatyType>(Input.Type)) switch
            {
                (Input.Share, var type) => type == TreatyType.QuotaShare,
                (Input.PremiumShare, var type) => type != TreatyType.QuotaShare,
                (Input.Priority or Input.Limit, var type) => type == TreatyType.StopLoss,
                (_, var type) when assumption.Has(AssumptionTrait.LayerTerm) => type
                    is TreatyType.ExcessOfLoss
                        or TreatyType.Rates,
                _ => true,
            };
        return isOfItsType
            && (
                assumption.DefaultText is not null
                || view.Years(subject, 0).Any(year => basis.Has(assumption.Input, year))
            );
    }

    public Explanation Explain(Subject subject)
    {
        var assumption = Assumptions.Find(subject.Name)!;
        var node = view.Model.Tree[subject.Node]!;
        if (!assumption.IsTarget && !node.Uses(assumption))
        {
            return Gathered(subject, assumption, node);
        }

        var seenAt = Math.Max(0, view.Settings.Calendar.EndOf(subject.Year));
        var statements = view
            .Model.Stated.Above(node, subject.Name)
            .Where(stated => !assumption.IsTarget || stated.Key.Node == node.Path)
            .ToList();
        var series =
            assumption.IsTarget || assumption.Input == Input.Key
                ? statements.Select(stated => stated.Series).Aggregate(Basis.None, Modeling.Resolution.Stated.Overlay)
                : view.Basis(node, seenAt).Series[(int)assumption.Input];
        var years = view.Years(subject, series.Length - 1);
        var found = years
            .SelectMany(year =>
                origins
                    .Find(node, subject.Name, year, seenAt)
                    .Select(origin => (Year: view.Settings.Calendar.YearOfPlan(year), origin.Origin, origin.Inputs))
            )
            .ToList();
        return new(subject, assumption.Help, assumption.Unit, Values(assumption, series, years))
        {
            Text = assumption.Shape switch
            {
                Shape.Text => statements.FirstOrDefault()?.Statement.Text,
                Shape.Choice when !double.IsNaN(series[0]) => assumption.Choices[(int)series[0]],
                _ => null,
            },
            Inputs =
            [
                .. found
                    .SelectMany(entry => entry.Inputs)
                    .Where(input => input.Kind != SubjectKind.Assumption || Applies(input))
                    .Distinct(),
            ],
            Origins =
            [
                .. found
                    .GroupBy(entry => (entry.Origin.Derivation, entry.Origin.How, entry.Origin.Item))
                    .OrderBy(same => same.Key.Derivation == Derivation.Scenario)
                    .Select(same =>
                        same.First().Origin with
                        {
                            Years = assumption.IsYearly ? [.. same.Select(entry => entry.Year)] : [],
                        }
                    ),
            ],
        };
    }

    private (int, double)[] Values(Assumption assumption, double[] series, int[] years) =>
        assumption.Shape switch
        {
            Shape.Text or Shape.Choice => [],
            _ when assumption.IsYearly =>
            [
                .. years.Select(year => (view.Settings.Calendar.YearOfPlan(year), Basis.At(series, year))),
            ],
            Shape.ByDevelopment when !double.IsNaN(series[0]) => [.. series.Select((value, age) => (age + 1, value))],
            Shape.ByAccidentYear when !double.IsNaN(series[0]) =>
            [
                .. series
                    .Select((value, age) => (view.Settings.Calendar.YearOf(new ClosedAccidentYear(age)), value))
                    .Reverse(),
            ],
            _ => [(0, series[0])],
        };

    /// <summary>
    /// A node that does not use an assumption itself shows it on the nodes that do: their total, or the value that they
    /// share.
    /// </summary>
    private Explanation Gathered(Subject subject, Assumption assumption, Node node)
    {
        var parts = view.Holders(node, assumption)
            .Select(holder => Explain(subject with { Node = holder.Path }))
            .ToList();
        var step = new Explanation(subject, assumption.Help, assumption.Unit, [])
        {
            Inputs = [.. parts.Select(part => part.Subject)],
        };
        if (parts.Count == 0)
        {
            return step with { Formula = $"used by no node that concerns this {Names.SnakeCase(node.Kind)}" };
        }

        if (assumption is { IsAllocated: true, Scope: Scope.Segment })
        {
            var values = parts
                .SelectMany(part => part.Values)
                .Where(entry => !double.IsNaN(entry.Value))
                .GroupBy(entry => entry.Index)
                .OrderBy(same => same.Key);
            return step with
            {
                Formula = "the sum over the segments that have it",
                Values = [.. values.Select(same => (same.Key, same.Sum(entry => entry.Value)))],
            };
        }

        return parts.TrueForAll(part => part.Text == parts[0].Text && part.Values.SequenceEqual(parts[0].Values))
            ? step with
            {
                Formula = "the same on every node that uses it",
                Values = parts[0].Values,
                Text = parts[0].Text,
            }
            : step with
            {
                Formula = "not the same on every node that uses it",
            };
    }
}
