using System.Numerics;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>
/// Premium and reserve risk of non-life (Articles 115 to 117) and of health not similar to life (146 to 148).
/// </summary>
internal static class PremiumReserveRisk
{
    private const int NoRegion = 1 << Regions.Count;

    /// <summary>3 x the aggregate of sigma x volume over the lines of each module.</summary>
    public static PremiumReserveResult Charge(PremiumReserveRules rules, ReadOnlySpan<LineVolume> volumes)
    {
        Span<LineRisk> lines = stackalloc LineRisk[LinesOfBusiness.Count];
        Measure(rules, volumes, lines);
        var nonLife = Aggregate(rules, lines, health: false);
        var health = Aggregate(rules, lines, health: true);
        return new(nonLife.Charge, health.Charge, nonLife.Volume, health.Volume);
    }

    /// <summary>
    /// The charges, with the detail and gradients of each line written to <paramref name="lines"/> by
    /// <see cref="LineOfBusiness"/>.
    /// </summary>
    public static PremiumReserveResult Charge(
        PremiumReserveRules rules,
        ReadOnlySpan<LineVolume> volumes,
        Span<LineRisk> lines
    )
    {
        Measure(rules, volumes, lines);
        var nonLife = Aggregate(rules, lines, health: false, gradients: true);
        var health = Aggregate(rules, lines, health: true, gradients: true);
        return new(nonLife.Charge, health.Charge, nonLife.Volume, health.Volume);
    }

    /// <summary>
    /// Each row's Euler share of its module's charge. The shares of a module's rows add up to that charge.
    /// </summary>
    public static PremiumReserveResult Allocate(
        PremiumReserveRules rules,
        ReadOnlySpan<LineVolume> volumes,
        Span<double> shares
    )
    {
        Span<LineRisk> lines = stackalloc LineRisk[LinesOfBusiness.Count];
        Span<Pool> pools = stackalloc Pool[LinesOfBusiness.Count];
        var result = Charge(rules, volumes, lines);
        PoolByLine(volumes, pools);
        for (var i = 0; i < volumes.Length; i++)
        {
            var row = volumes[i];
            var line = lines[(int)row.Line];
            var pool = pools[(int)row.Line];
            var premium = (pool.Next >= pool.Last ? row.Premium : row.LastPremium) + row.FuturePremium;
            shares[i] =
                (line.PremiumVolume > 0 ? line.PremiumGradient * premium : 0)
                + (line.ReserveVolume > 0 ? line.ReserveGradient * row.Reserve : 0);
        }

        return result;
    }

    private static void Measure(PremiumReserveRules rules, ReadOnlySpan<LineVolume> volumes, Span<LineRisk> lines)
    {
        Span<Pool> pools = stackalloc Pool[LinesOfBusiness.Count];
        PoolByLine(volumes, pools);
        for (var i = 0; i < pools.Length; i++)
        {
            var premium = pools[i].PremiumVolume;
            var reserve = pools[i].ReserveVolume;
            var regions = pools[i].Regions;
            if (premium + reserve == 0)
            {
                lines[i] = default;
                continue;
            }

            var diversifies = rules.Diversifies[i] && regions < NoRegion && BitOperations.PopCount((uint)regions) > 1;
            var spread = diversifies ? 0.75 + (0.25 * RegionalConcentration(volumes, (LineOfBusiness)i)) : 1;
            var x = rules.PremiumSigma[i] * premium;
            var y = rules.ReserveSigma[i] * reserve;
            var sigma = Math.Sqrt((x * x) + (2 * rules.CorrelationWithinLine * x * y) + (y * y)) / (premium + reserve);
            lines[i] = new(premium, reserve, (premium + reserve) * spread, sigma);
        }
    }

    private static void PoolByLine(ReadOnlySpan<LineVolume> volumes, Span<Pool> pools)
    {
        foreach (ref readonly var row in volumes)
        {
            pools[(int)row.Line].Add(row);
        }
    }

    /// <summary>DIV of Annex III: the sum of the squares of each region's share of the line's volume.</summary>
    private static double RegionalConcentration(ReadOnlySpan<LineVolume> volumes, LineOfBusiness line)
    {
        Span<Pool> regions = stackalloc Pool[Regions.Count];
        foreach (ref readonly var row in volumes)
        {
            if (row.Line == line && row.Region is { } region)
            {
                regions[(int)region].Add(row);
            }
        }

        var sum = 0.0;
        var squares = 0.0;
        foreach (ref readonly var region in regions)
        {
            var volume = region.PremiumVolume + region.ReserveVolume;
            sum += volume;
            squares += volume * volume;
        }

        return squares / (sum * sum);
    }

    private static (double Charge, double Volume) Aggregate(
        PremiumReserveRules rules,
        Span<LineRisk> lines,
        bool health,
        bool gradients = false
    )
    {
        var matrix = health ? rules.Health : rules.NonLife;
        Span<double> deviations = stackalloc double[LinesOfBusiness.Count];
        var count = 0;
        var volume = 0.0;
        for (var i = 0; i < LinesOfBusiness.Count; i++)
        {
            if (((LineOfBusiness)i).IsHealth() == health)
            {
                deviations[count++] = lines[i].Sigma * lines[i].Volume;
                volume += lines[i].Volume;
            }
        }

        if (!gradients)
        {
            return (rules.Multiplier * matrix.Aggregate(deviations[..count]), volume);
        }

        Span<double> slopes = stackalloc double[LinesOfBusiness.Count];
        var total = matrix.Gradient(deviations[..count], slopes);
        for (int i = 0, row = 0; i < LinesOfBusiness.Count; i++)
        {
            if (((LineOfBusiness)i).IsHealth() == health)
            {
                lines[i] = WithGradients(rules, i, lines[i], rules.Multiplier * slopes[row++]);
            }
        }

        return (rules.Multiplier * total, volume);
    }

    private static LineRisk WithGradients(PremiumReserveRules rules, int i, LineRisk line, double slope)
    {
        var undiversified = line.PremiumVolume + line.ReserveVolume;
        if (line.Sigma == 0)
        {
            return line;
        }

        var x = rules.PremiumSigma[i] * line.PremiumVolume;
        var y = rules.ReserveSigma[i] * line.ReserveVolume;
        var scale = slope * (line.Volume / undiversified) / (line.Sigma * undiversified);
        return line with
        {
            PremiumGradient = scale * rules.PremiumSigma[i] * (x + (rules.CorrelationWithinLine * y)),
            ReserveGradient = scale * rules.ReserveSigma[i] * (y + (rules.CorrelationWithinLine * x)),
        };
    }

    /// <summary>The sums of some rows, with a bit for each region in which they have volume.</summary>
    private struct Pool
    {
        public double Next;
        public double Last;
        public int Regions;
        private double future;
        private double reserve;

        public readonly double PremiumVolume => Math.Max(0, Math.Max(Next, Last) + future);

        public readonly double ReserveVolume => Math.Max(0, reserve);

        public void Add(in LineVolume row)
        {
            Next += row.Premium;
            Last += row.LastPremium;
            future += row.FuturePremium;
            reserve += row.Reserve;
            if (row.Premium != 0 || row.Reserve != 0 || row.LastPremium != 0 || row.FuturePremium != 0)
            {
                Regions |= row.Region is { } region ? 1 << (int)region : NoRegion;
            }
        }
    }
}
