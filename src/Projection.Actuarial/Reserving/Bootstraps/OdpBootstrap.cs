using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// The over-dispersed Poisson bootstrap of England and Verrall (2002). Each path rebuilds the increments as m + r √|m|
/// from resampled residuals r, refits the factors, projects the rebuilt diagonal, and draws each future increment μ as
/// sign(μ) Gamma(|μ| / φ, φ).
/// </summary>
internal sealed class OdpBootstrap : BootstrapModel
{
    /// <summary>A fitted increment this small gives no residual.</summary>
    private const double Negligible = 1e-6;

    private readonly Cell[] cells;
    private readonly double[] pool;

    public OdpBootstrap(ChainLadderResult fit)
        : base(fit)
    {
        // The noise is measured around the model's own estimates. The paths are centred on the selected factors,
        // whatever they are.
        var triangle = fit.Triangle;
        var estimated = ChainLadder.Fit(triangle, new() { Exclusions = fit.Options.Exclusions }).Factors;
        var residuals = FittedIncrements(triangle, estimated)
            .Where(cell => !fit.Options.Exclusions.Contains((cell.Origin, cell.Age - 1)))
            .Select(cell =>
                Math.Abs(cell.Mean) > Negligible
                    ? (triangle.Increment(cell.Origin, cell.Age) - cell.Mean) / Math.Sqrt(Math.Abs(cell.Mean))
                    : 0
            )
            .ToList();
        var parameters = triangle.Origins.Count + triangle.Steps;
        var freedom = residuals.Count - parameters;
        if (freedom <= 0)
        {
            throw new UnsuitableTriangleException(
                $"The over-dispersed Poisson model needs more than its {parameters} parameters in cells, and has {residuals.Count}"
            );
        }

        Scale = Sample.SumOfSquares(residuals) / freedom;

        // Excluding ratios takes residuals of one sign out of the pool, which would drag the paths off the factors.
        var centre = fit.Options.Exclusions.Count > 0 ? residuals.Average() : 0;
        pool = [.. residuals.Select(residual => (residual - centre) * Math.Sqrt((double)residuals.Count / freedom))];
        cells =
        [
            .. FittedIncrements(triangle, fit.Factors)
                .Select(cell => new Cell(
                    cell.Origin,
                    cell.Age,
                    cell.Mean,
                    Math.Sqrt(Math.Abs(cell.Mean)),
                    cell.Age > 0 && fit.Steps[cell.Age - 1].Origins.Contains(cell.Origin)
                )),
        ];
    }

    /// <summary>φ = Σ r² / (cells − parameters).</summary>
    public double Scale { get; }

    public override IEnumerable<string> Warnings
    {
        get
        {
            var triangle = Fit.Triangle;
            var falling = triangle
                .Cells()
                .GroupBy(cell => cell.Age)
                .Where(column => column.Sum(cell => triangle.Increment(cell.Origin, cell.Age)) <= 0);
            return ChainLadderWarnings.Some(falling.Select(column => triangle.Ages[column.Key])) is { } ages
                ? Fit.Warnings.Append(
                    $"The over-dispersed Poisson model does not suit ages whose increments add to zero or less: {ages}"
                )
                : Fit.Warnings;
        }
    }

    /// <summary>The steps of the next year one by one, and all later steps together.</summary>
    private int Parts => StepsPerYear + 1;

    public override BootstrapPaths NewPaths() =>
        new(this, cells.Length, 2 * Parts * Latest.Length, Factors.Length + Latest.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(RandomStream random, long firstPath, BootstrapPaths paths)
    {
        random.Tickets(firstPath, paths.Tickets);
        var diagonal = paths.Scratch.AsSpan(Factors.Length);
        Refit(paths.Tickets, paths.Factors, paths.Scratch.AsSpan(0, Factors.Length), diagonal);

        // Gamma laws of one scale add up by their shapes, so each part takes one draw for its rises and one for its
        // falls.
        var shapes = paths.Draws;
        var scale = Scale > 0 ? Scale : 1;
        Array.Clear(shapes);
        for (var i = 0; i < diagonal.Length; i++)
        {
            var amount = diagonal[i] * (1 / scale);
            for (var j = LatestAges[i]; j < Factors.Length; j++)
            {
                var mean = amount * (paths.Factors[j] - Lanes.One);
                var part = 2 * ((i * Parts) + Math.Min(j - LatestAges[i], StepsPerYear));
                var rise = Vector512.AndNot(mean, Vector512.LessThan(mean, Lanes.Zero));
                shapes[part] += rise;
                shapes[part + 1] += rise - mean;
                amount += mean;
            }
        }

        if (Scale > 0)
        {
            random.Gammas(firstPath, shapes);
        }

        for (int i = 0, part = 0; i < diagonal.Length; i++)
        {
            var amount = Vector512.Create(Latest[i]);
            for (var k = 0; k < Parts; k++, part += 2)
            {
                amount += scale * (shapes[part] - shapes[part + 1]);
                (k < StepsPerYear ? ref paths.NextYear[(i * StepsPerYear) + k] : ref paths.Ultimates[i]) = amount;
            }
        }
    }

    /// <summary>The increments obtained by dividing the latest diagonal back by the factors.</summary>
    private static IEnumerable<(int Origin, int Age, double Mean)> FittedIncrements(
        Triangle triangle,
        IReadOnlyList<double> factors
    )
    {
        if (factors.Any(factor => factor <= 0))
        {
            throw new UnsuitableTriangleException(
                $"The over-dispersed Poisson model needs positive factors, and one is {factors.Min()}"
            );
        }

        return triangle
            .Cells()
            .Select(cell =>
            {
                var (origin, age) = cell;
                var fitted = triangle.Latest(origin);
                for (var j = triangle.LatestAge(origin) - 1; j >= age; j--)
                {
                    fitted /= factors[j];
                }

                return (origin, age, age == triangle.FirstAge(origin) ? fitted : fitted - (fitted / factors[age - 1]));
            });
    }

    /// <summary>
    /// Rebuilds the triangle, and gives its latest diagonal and its volume-weighted factors on the ratios that are
    /// kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refit(
        ReadOnlySpan<Vector256<uint>> tickets,
        Span<Lanes> factors,
        Span<Lanes> volumes,
        Span<Lanes> diagonal
    )
    {
        factors.Clear();
        volumes.Clear();
        diagonal.Clear();
        for (var k = 0; k < cells.Length; k++)
        {
            ref readonly var cell = ref cells[k];
            var before = diagonal[cell.Origin];
            var after = diagonal[cell.Origin] =
                before + (Vector512.Create(cell.Mean) + (cell.Root * RandomStream.Pick(pool, tickets[k])));
            if (cell.EndsKeptRatio)
            {
                volumes[cell.Age - 1] += before;
                factors[cell.Age - 1] += after;
            }
        }

        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] = Vector512.ConditionalSelect(
                Vector512.Equals(volumes[j], Lanes.Zero),
                Vector512.Create(Factors[j]),
                factors[j] / volumes[j]
            );
        }
    }

    private readonly record struct Cell(int Origin, int Age, double Mean, double Root, bool EndsKeptRatio);
}
