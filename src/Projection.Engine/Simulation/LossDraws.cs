using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>Replaces a year's expected large claims or weather events by drawn ones, which the treaties then see one by one.</summary>
internal sealed class LossDraws
{
    private const int MostLosses = 500;
    private readonly Risk risk;
    private readonly Exposed[] segments;

    /// <param name="index">The risk's place among the model's, which tells its losses from the others'.</param>
    /// <exception cref="InputException">A segment has too many of them.</exception>
    public LossDraws(Risk risk, int index, CompiledModel model, Sampling sampling)
    {
        var (inputs, horizon) = (risk.Losses!, model.Model.Settings.Horizon);
        var (entered, areShared) = (Assumptions.Of(inputs.Type.Entered), risk.Assumption.Input == Input.NamedEvent);
        this.risk = risk;
        segments = [.. risk.LeavesIn(model.Scenario(sampling.Scenario)).Select((segment, s) =>
        {
            var (accounts, basis) = (DirectSegment.Project(segment.Basis, horizon).Final.Accounts, segment.Basis.Final);
            (CountLaw, SeverityLaw) LawsOf(int year)
            {
                var law = LossLaw.Of(basis, inputs.Kind, year)!;
                var count = Math.Max(0, accounts[inputs.Type.Ultimate, year] - Occurrence.Of(inputs.Type, basis, year).Known) / law.Severity.Mean;
                return count <= MostLosses ? (new(count, count * law.Dispersion), law.Severity) : throw new InputException(
                    risk.Change.Where, $"The risk {risk.Name} would draw {count:N0} losses a year in {segment.Node.Path}", $"Raise the floor of their law until they are at most {MostLosses}");
            }

            var change = risk.Change with { Scenario = sampling.Scenario, Nodes = [segment.Node.Path] };
            return new Exposed(
                change,
                change with { Assumption = entered, Change = change.Change with { Assumption = entered.Name, Operation = Operation.Set } },
                $"{risk.Assumption.Name}_risk{index + 1}{(areShared ? "" : $"segment{s + 1}")}number",
                RandomStream.Named(sampling.Seed, $"{risk.Name}\n{segment.Node.Path}"),
                RandomStream.Named(sampling.Seed, $"{risk.Name}\ncosts{(areShared ? "" : $"\n{segment.Node.Path}")}"),
                [.. Enumerable.Range(1, horizon).Select(LawsOf)]);
        })];
    }

    /// <param name="z">The risk's standard normal draw, which ranks the number of losses.</param>
    public void Add(int path, int year, double z, List<BoundChange> changes)
    {
        foreach (var segment in segments)
        {
            var (counts, severity) = segment.Laws[year - 1];
            var count = counts.Quantile(Departures.Level(Departures.OfNode(z, segment.Counts.Normal(path, year), risk.NodeCorrelation)));
            changes.Add(segment.Expected.Over(year, [0]));
            for (var loss = 0; loss < count; loss++)
            {
                var named = segment.Loss with { Change = segment.Loss.Change with { Assumption = $"{segment.Prefix}{loss + 1}" } };
                changes.Add(named.Over(year, [severity.Quantile(segment.Costs.Uniform(path, (loss * (Settings.LongestHorizon + 1)) + year))]));
            }
        }
    }

    /// <param name="Loss">Adds a loss.</param>
    /// <param name="Expected">Sets the planned amount.</param>
    /// <param name="Prefix">Of the names of its losses. Segments that share it, and their stream of costs, suffer the same events.</param>
    /// <param name="Laws">By plan year.</param>
    private sealed record Exposed(BoundChange Loss, BoundChange Expected, string Prefix, RandomStream Counts, RandomStream Costs, (CountLaw Count, SeverityLaw Severity)[] Laws);
}
