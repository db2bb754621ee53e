using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>
/// Replaces a year's expected large claims or weather events by drawn ones, which the treaties then see one by one.
/// </summary>
internal sealed class LossDraws
{
    private const int MostLosses = 500;
    private readonly Risk risk;
    private readonly LawInputs inputs;
    private readonly Exposed[] segments;

    /// <param name="index">The risk's place among the model's, which tells its losses from the others'.</param>
    /// <exception cref="InputException">A segment has too many of them.</exception>
    public LossDraws(Risk risk, int index, CompiledModel model, Sampling sampling)
    {
        this.risk = risk;
        inputs = risk.Losses!;
        var entered = Assumptions.ForInput(inputs.Type.Entered);
        var areShared = risk.Assumption.Input == Input.NamedEvent;
        segments =
        [
            .. risk.LeavesIn(model.Scenario(sampling.Scenario))
                .Select(
                    (segment, s) =>
                    {
                        var laws = Enumerable
                            .Range(1, model.Model.Settings.Horizon)
                            .Select(year => LawsOf(segment.Basis.Final, year))
                            .ToArray();
                        if (laws.Max(year => year.Count.Mean) is > MostLosses and var count)
                        {
                            throw new InputException(
                                risk.Change.Where,
                                $"The risk {risk.Name} would draw {count:N0} losses a year in {segment.Node.Path}",
                                $"Raise the floor of their law until they are at most {MostLosses}"
                            );
                        }

                        var change = risk.Change with { Scenario = sampling.Scenario, Nodes = [segment.Node.Path] };
                        return new Exposed(
                            segment,
                            change,
                            change with
                            {
                                Assumption = entered,
                                Change = change.Change with { Assumption = entered.Name, Operation = Operation.Set },
                            },
                            $"{risk.Assumption.Name}_risk{index + 1}{(areShared ? "" : $"segment{s + 1}")}number",
                            Streams.Named(sampling.Seed, risk.Name, segment.Node.Path),
                            areShared
                                ? Streams.Named(sampling.Seed, risk.Name, "costs")
                                : Streams.Named(sampling.Seed, risk.Name, "costs", segment.Node.Path),
                            laws
                        );
                    }
                ),
        ];
    }

    /// <param name="z">The risk's standard normal draw, which ranks the number of losses.</param>
    /// <param name="changes">The path so far, with the year's other draws.</param>
    public void Add(int path, int year, double z, List<BoundChange> changes)
    {
        foreach (var segment in segments)
        {
            var basis = OnPath(segment.Leaf, changes);
            var (counts, severity) = basis == segment.Leaf.Basis.Final ? segment.Laws[year - 1] : LawsOf(basis, year);
            if (!(counts.Mean <= 20 * MostLosses))
            {
                throw new InputException(
                    risk.Change.Where,
                    $"The risk {risk.Name} would draw {counts.Mean:N0} losses in {segment.Leaf.Node.Path}",
                    "Lower the volatility of the risks that move their number or their law"
                );
            }

            var count = counts.Quantile(
                Departures.Level(Departures.OfNode(z, segment.Counts.Normal(path, year), risk.NodeCorrelation))
            );
            changes.Add(segment.Expected.Over(year, [0]));
            for (var loss = 0; loss < count; loss++)
            {
                var named = segment.Loss with
                {
                    Change = segment.Loss.Change with { Assumption = $"{segment.Prefix}{loss + 1}" },
                };
                changes.Add(
                    named.Over(
                        year,
                        [severity.Quantile(segment.Costs.Uniform(path, (loss * (Settings.LongestHorizon + 1)) + year))]
                    )
                );
            }
        }
    }

    /// <summary>The mean count is the expected amount over the mean cost.</summary>
    private (CountLaw Count, SeverityLaw Severity) LawsOf(Basis basis, int year)
    {
        var law = LossLaw.Stated(basis, inputs.Kind, year)!;
        var count = Math.Max(0, GrossProjection.ExpectedClaims(inputs.Type, basis, year)) / law.Severity.Mean;
        return (new(count, count * law.Dispersion), law.Severity);
    }

    /// <summary>
    /// The segment's assumptions after the draws that move its volumes, its expected losses or their law.
    /// </summary>
    private Basis OnPath(ResolvedNode segment, List<BoundChange> changes)
    {
        var basis = segment.Basis.Final;
        foreach (var change in changes)
        {
            var input = change.Assumption.Input;
            var matters =
                change.Assumption.Has(AssumptionTrait.MovesExpectedLosses)
                || input == inputs.Type.LossRatio
                || (input == inputs.Type.Entered && change.Change.Operation != Operation.Set);
            basis =
                matters && change.Reaches(segment.Node)
                    ? basis.With(input, change.Apply(basis.SeriesOf(input), change.Operand))
                    : basis;
        }

        return basis;
    }

    /// <param name="Loss">Adds a loss.</param>
    /// <param name="Expected">Sets the planned amount.</param>
    /// <param name="Prefix">
    /// Of the names of its losses. Segments that share it, and their stream of costs, suffer the same events.
    /// </param>
    /// <param name="Laws">By plan year, where no draw moves them.</param>
    private sealed record Exposed(
        ResolvedNode Leaf,
        BoundChange Loss,
        BoundChange Expected,
        string Prefix,
        RandomStream Counts,
        RandomStream Costs,
        (CountLaw Count, SeverityLaw Severity)[] Laws
    );
}
