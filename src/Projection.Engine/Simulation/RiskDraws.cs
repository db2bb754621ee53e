using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>Turns one risk's draw of a year into changes to its nodes.</summary>
internal sealed class RiskDraws
{
    /// <summary>How long after the plan a departure can still move the run-off of claims.</summary>
    private const int RunOffYears = 40;

    private readonly Risk risk;
    private readonly ResolvedNode[] leaves;
    private readonly RandomStream[] own;
    private readonly BoundChange all;
    private readonly BoundChange[] alone;
    private readonly int[] slots;
    private readonly double[][][] reserveFactors;
    private readonly bool areNested;
    private readonly int lastYear;
    private readonly double[] profile;

    /// <param name="followed">Numbers the assumptions and nodes that the risks move. This one's are added.</param>
    public RiskDraws(Risk risk, CompiledModel model, Sampling sampling, Dictionary<(string, Input), int> followed)
    {
        this.risk = risk;
        leaves = risk.LeavesIn(model.Scenario(sampling.Scenario));
        own = Array.ConvertAll(leaves, leaf => Streams.Named(sampling.Seed, risk.Name, leaf.Node.Path));
        all = risk.Change with
        {
            Scenario = sampling.Scenario,
            Nodes =
                model.Model.Nodes.Count(risk.Change.Reaches) == leaves.Length
                    ? risk.Change.Nodes
                    : Array.ConvertAll(leaves, leaf => leaf.Node.Path),
            Change = risk.Change.Change with
            {
                Operation = risk is { Law: RiskLaw.Lognormal, IsOnGrowth: false } ? Operation.Multiply : Operation.Add,
            },
        };
        alone = Array.ConvertAll(leaves, leaf => all with { Nodes = [leaf.Node.Path] });
        slots = Array.ConvertAll(leaves, leaf =>
            followed.TryAdd((leaf.Node.Path, risk.Assumption.Input), followed.Count)
                ? followed.Count - 1
                : followed[(leaf.Node.Path, risk.Assumption.Input)]
        );
        reserveFactors =
            risk.Law == RiskLaw.Bootstrap
                ? Array.ConvertAll(leaves, leaf => ReserveDraws.Factors(risk, leaf, model, sampling.Seed))
                : [];
        areNested = Risk.AreNested(leaves);
        lastYear =
            model.Stated.LastYear
            + (
                risk.Assumption.Input is Input.Inflation or Input.HandlingRate or Input.RunOffGain
                    ? RunOffYears - SegmentLedger.YearsBeyondHorizon
                    : 0
            );
        profile =
            risk.Reversion > 0
                ? Departures.Reverting(risk.Reversion, lastYear)
                : Departures.Persisting(risk.Persistence, lastYear);
    }

    private Operation Operation => all.Change.Operation;

    /// <param name="z">The risk's standard normal draw, correlated with the other risks'.</param>
    /// <param name="envelopes">Those of the path so far, by number.</param>
    public void Add(int path, int year, double z, Envelope?[] envelopes, List<BoundChange> changes)
    {
        var operands = new double[leaves.Length][];
        for (var i = 0; i < leaves.Length; i++)
        {
            var envelope = envelopes[slots[i]] ??= new(leaves[i].Basis, risk.Assumption);
            operands[i] =
                areNested && i > 0
                    ? operands[0]
                    : Draw(
                        i,
                        year,
                        risk.NodeCorrelation == 1
                            ? z
                            : Departures.OfNode(z, own[i].Normal(path, year), risk.NodeCorrelation),
                        envelope
                    );
            envelope.Limit(Operation, year, operands[i]);
        }

        // An amount added to several segments at once would be split among them.
        var isOneChange =
            (!risk.Assumption.IsAllocated || Operation == Operation.Multiply)
            && Array.TrueForAll(operands, each => each.AsSpan().SequenceEqual(operands[0]));
        for (var i = 0; i < leaves.Length; i++)
        {
            envelopes[slots[i]]!.Record(Operation, year, operands[i]);
            if ((i == 0 || !isOneChange) && operands[i].AsSpan().ContainsAnyExcept(Operation == Operation.Add ? 0 : 1))
            {
                changes.Add((isOneChange ? all : alone[i]).Over(year, operands[i]));
            }
        }
    }

    /// <summary>
    /// The operands from this year on: the departure, then what is expected to be left of it in each later year.
    /// </summary>
    private double[] Draw(int leaf, int year, double z, Envelope envelope)
    {
        var operands = new double[Math.Min(profile.Length, lastYear - year + 1)];
        var sigma = risk.Volatility * Math.Pow(risk.Fade, year - 1);
        for (var k = 0; k < operands.Length; k++)
        {
            var left = profile[k];
            operands[k] = risk.Law switch
            {
                RiskLaw.Normal => sigma * left * z,
                RiskLaw.Jump => Departures.Jumps(z, risk.Probability) ? risk.Size * left : 0,
                RiskLaw.Bootstrap => OnGrowth(
                    Departures.Resample(z, reserveFactors[leaf][year - 1]),
                    envelope.ValueIn(year)
                ),
                _ when risk.IsOnGrowth => OnGrowth(Departures.Lognormal(z, sigma), envelope.ValueIn(year)),
                _ => Departures.Lognormal(z, sigma * left),
            };
        }

        return operands;
    }

    /// <summary>
    /// What to add to a rate so that the level which it moves is multiplied: 1 + x, or for reserves 1 − x.
    /// </summary>
    private double OnGrowth(double factor, double rate) =>
        risk.Assumption.Input == Input.RunOffGain ? (1 - rate) * (1 - factor) : (1 + rate) * (factor - 1);
}
