using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>What one year's re-reserving finds on the accident years before it.</summary>
/// <param name="Reserve">Their expected reserve at the start of the year.</param>
/// <param name="Losses">
/// By path, the rise in their estimated ultimates: the claims development result, with its sign turned.
/// </param>
internal sealed record EmergedYear(double Reserve, double[] Losses)
{
    /// <summary>
    /// The year's payments plus the closing reserve, over the opening one, in rising order and with a mean of 1.
    /// </summary>
    public double[] Factors()
    {
        var mean = Losses.Average();
        var factors = Reserve > 0 ? Array.ConvertAll(Losses, loss => 1 + ((loss - mean) / Reserve)) : [1];
        Array.Sort(factors);
        return factors;
    }
}

/// <summary>
/// Re-reserving over several years. A path of the Mack bootstrap adds one year of diagonals at a time, and the chain
/// ladder is run again on what has been seen, as in <see cref="ReReserving"/>. It never sees the path's own factors or
/// later cells. New accident years join the triangle at their expected amounts, and develop like the others from then
/// on.
/// </summary>
internal sealed class ReserveEmergence
{
    private readonly MackBootstrap model;
    private readonly int years;
    private readonly int steps;

    // An origin is seen at that age at the end of that year; year 0 is the valuation date.
    private readonly (double Amount, int Age, int Year)[] origins;

    /// <param name="newUltimates">
    /// The expected ultimate of each accident year to come: one for each year that is wanted.
    /// </param>
    public ReserveEmergence(MackBootstrap model, IReadOnlyList<double> newUltimates)
    {
        this.model = model;
        years = newUltimates.Count;
        steps = model.Fit.Steps.Count;
        var calendar = model.Fit.Triangle.Calendar;
        int[] newAges =
        [
            .. Enumerable
                .Range(1, 12 / calendar.OriginMonths)
                .Select(periods =>
                    Math.Clamp(
                        ((periods * calendar.OriginMonths) - calendar.FirstAgeMonths) / calendar.DevelopmentMonths,
                        0,
                        steps
                    )
                ),
        ];
        origins =
        [
            .. model.Latest.Select((amount, i) => (amount, model.LatestAges[i], 0)),
            .. newUltimates.SelectMany(
                (ultimate, t) =>
                    newAges.Select(age => (ultimate / newAges.Length / model.Fit.ToUltimate(age), age, t + 1))
            ),
        ];
    }

    /// <summary>By year, from the first after the valuation date.</summary>
    public EmergedYear[] Run(RandomStream random, int paths)
    {
        EmergedYear[] found =
        [
            .. Enumerable
                .Range(0, years)
                .Select(yearEnd => new EmergedYear(ExpectedReserve(yearEnd), new double[paths])),
        ];
        var cells = origins.Sum(origin => Math.Min(steps - origin.Age, (years - origin.Year) * model.StepsPerYear));
        var room = model.NewPaths();
        var normals = new Lanes[cells];
        var triangle = new Developed(
            new Lanes[origins.Length],
            new Lanes[steps],
            new Lanes[steps],
            new Lanes[steps + 1]
        );
        for (var first = 0; first < paths; first += RandomStream.Width)
        {
            model.DrawFactors(random, first, room);
            random.Normals(first, normals);
            Follow(room.Factors, normals, triangle, first, found);
        }

        return Array.TrueForAll(found, year => Array.TrueForAll(year.Losses, loss => Math.Abs(loss) < 1e100))
            ? found
            : throw new UnsuitableTriangleException(
                "The simulated amounts overflow: the triangle is too erratic for this bootstrap"
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Lanes[] factors, Lanes[] normals, Developed triangle, int first, EmergedYear[] found)
    {
        var (amounts, starts, ends, toUltimate) = triangle;
        for (var i = 0; i < origins.Length; i++)
        {
            amounts[i] = Vector512.Create(origins[i].Amount);
        }

        for (var j = 0; j < steps; j++)
        {
            starts[j] = Vector512.Create(model.Fit.Steps[j].Volume);
            ends[j] = starts[j] * model.Factors[j];
        }

        Refit(triangle);
        for (int year = 1, draw = 0; year <= years; year++)
        {
            var loss = Lanes.Zero;
            for (var i = 0; i < origins.Length && origins[i].Year < year; i++)
            {
                loss -= amounts[i] * toUltimate[AgeAt(i, year - 1)];
                for (var j = AgeAt(i, year - 1); j < AgeAt(i, year); j++)
                {
                    var usable = Vector512.GreaterThan(amounts[i], Lanes.Zero);
                    starts[j] += amounts[i] & usable;
                    amounts[i] = model.Develop(amounts[i], j, factors[j], normals[draw++]);
                    ends[j] += amounts[i] & usable;
                }
            }

            Refit(triangle);
            for (var i = 0; i < origins.Length && origins[i].Year < year; i++)
            {
                loss += amounts[i] * toUltimate[AgeAt(i, year)];
            }

            var losses = found[year - 1].Losses;
            for (var lane = 0; lane < RandomStream.Width && first + lane < losses.Length; lane++)
            {
                losses[first + lane] = loss[lane];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refit(Developed triangle)
    {
        var (_, starts, ends, toUltimate) = triangle;
        toUltimate[steps] = Vector512.Create(model.Fit.TailFactor);
        for (var j = steps - 1; j >= 0; j--)
        {
            toUltimate[j] =
                toUltimate[j + 1]
                * Vector512.ConditionalSelect(
                    Vector512.Equals(starts[j], Lanes.Zero),
                    Vector512.Create(model.Factors[j]),
                    ends[j] / starts[j]
                );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AgeAt(int origin, int yearEnd) =>
        Math.Min(steps, origins[origin].Age + ((yearEnd - origins[origin].Year) * model.StepsPerYear));

    /// <summary>The tail is paid step by step, as the plan pays it.</summary>
    private double ExpectedReserve(int yearEnd) =>
        origins
            .Where(origin => origin.Year <= yearEnd)
            .Sum(origin =>
            {
                var left = model
                    .Fit.Factors.Concat(model.Fit.TailFactors)
                    .Skip(origin.Age + ((yearEnd - origin.Year) * model.StepsPerYear));
                return origin.Amount
                    * model.Fit.ToUltimate(origin.Age)
                    * (1 - (1 / left.Aggregate(1.0, (product, factor) => product * factor)));
            });

    /// <summary>
    /// Eight triangles: each origin's latest amount, each step's sums of start and end amounts, and each age's factor
    /// to ultimate.
    /// </summary>
    private sealed record Developed(Lanes[] Amounts, Lanes[] Starts, Lanes[] Ends, Lanes[] ToUltimate);
}
