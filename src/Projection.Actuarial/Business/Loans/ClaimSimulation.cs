using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// Treaties on what the proportional ones leave of each year's claims. They are never applied to expected values.
/// </summary>
internal sealed record NonProportionalCover
{
    /// <summary>Of the excess of loss, on one claim of one life.</summary>
    public double Retention { get; init; }

    public double Limit { get; init; }

    public double AggregateDeductible { get; init; }

    public double Reinstatements { get; init; } = double.PositiveInfinity;

    /// <summary>Of the stop loss, as a loss ratio on the expected retained premium.</summary>
    public double StopLossPriority { get; init; }

    public double StopLossLimit { get; init; }

    public LayerTerms Layer =>
        new(Retention, Limit, AggregateDeductible, Limit > 0 ? Limit * (1 + Reinstatements) : 0, Reinstatements);

    public double StopLoss(double claims, double premium) =>
        TreatyTerms.Layer(claims, StopLossPriority * premium, StopLossLimit * premium);
}

internal enum SimulatedLine
{
    GrossClaims,
    ProportionalRecoveries,
    ExcessOfLossRecoveries,
    StopLossRecoveries,
    NetClaims,
}

/// <summary>The claims of a book on many paths, by year of occurrence and undiscounted.</summary>
internal sealed class ClaimSimulation
{
    public const int MostPaths = 100_000;

    /// <summary>Each life has its own range of the stream's paths.</summary>
    private const int PathsPerLife = 1 << 20;
    private const int Chunk = 256;
    private const int Width = (int)SimulatedLine.NetClaims + 1;

    private readonly double[] values;

    /// <param name="retainedPremiums">By year from 1.</param>
    public ClaimSimulation(
        LoanPolicy[] policies,
        LoanBasis basis,
        NonProportionalCover cover,
        double[] retainedPremiums,
        int paths,
        long seed,
        Workload workload
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(paths);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(paths, MostPaths);
        Paths = paths;
        Years = LoanRun.YearsOf(policies) - 1;
        values = new double[paths * Years * Width];
        var spells = basis.UnemploymentPersistence();
        workload.Each((paths + Chunk - 1) / Chunk, chunk =>
        {
            var first = chunk * Chunk;
            var last = Math.Min(paths, (chunk + 1) * Chunk);
            Draw(
                policies,
                new(basis, spells, RandomStream.Named(seed, "loan claims")),
                cover,
                first,
                last,
                workload.Cancellation
            );
            for (var path = first; path < last; path++)
            {
                Recover(path, cover, retainedPremiums);
            }
        });
    }

    public int Paths { get; }

    public int Years { get; }

    /// <summary>By path, the line of one year or of all years.</summary>
    public double[] ByPath(SimulatedLine line, int? year) =>
        [
            .. Enumerable
                .Range(0, Paths)
                .Select(path =>
                    year is { } one ? At(path, one, line) : Enumerable.Range(1, Years).Sum(each => At(path, each, line))
                ),
        ];

    private ref double At(int path, int year, SimulatedLine line) =>
        ref values[(((path * Years) + year - 1) * Width) + (int)line];

    /// <summary>
    /// A model point is so many independent lives; a fraction of one is a life whose claims count for that fraction.
    /// </summary>
    private void Draw(
        LoanPolicy[] policies,
        SimulatedLife life,
        NonProportionalCover cover,
        int firstPath,
        int lastPath,
        CancellationToken cancellation
    )
    {
        var lives = 0L;
        foreach (ref readonly var policy in policies.AsSpan())
        {
            life.Prepare(policy);
            for (var left = policy.Count; left > 0; left--, lives++)
            {
                cancellation.ThrowIfCancellationRequested();
                var weight = Math.Min(1, left);
                for (var path = firstPath; path < lastPath; path++)
                {
                    foreach (var claim in life.Draw((lives * PathsPerLife) + path))
                    {
                        At(path, claim.Year, SimulatedLine.GrossClaims) += weight * claim.Amount;
                        At(path, claim.Year, SimulatedLine.ProportionalRecoveries) +=
                            weight * claim.Amount * claim.CededShare;
                        At(path, claim.Year, SimulatedLine.ExcessOfLossRecoveries) +=
                            weight * cover.Layer.OnLoss(claim.Amount * (1 - claim.CededShare));
                    }
                }
            }
        }
    }

    private void Recover(int path, NonProportionalCover cover, double[] retainedPremiums)
    {
        for (var year = 1; year <= Years; year++)
        {
            var excess = At(path, year, SimulatedLine.ExcessOfLossRecoveries) = cover.Layer.OnYear(
                At(path, year, SimulatedLine.ExcessOfLossRecoveries)
            );
            var retained =
                At(path, year, SimulatedLine.GrossClaims)
                - At(path, year, SimulatedLine.ProportionalRecoveries)
                - excess;
            var stopLoss = At(path, year, SimulatedLine.StopLossRecoveries) = cover.StopLoss(
                retained,
                retainedPremiums[year - 1]
            );
            At(path, year, SimulatedLine.NetClaims) = retained - stopLoss;
        }
    }
}
