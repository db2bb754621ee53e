using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Reserving.Diagnostics;

/// <summary>An origin's movement over one step, as it was predicted and as it came.</summary>
internal sealed record PredictedMovement(string Origin, double Expected, double Actual, double StandardError)
{
    public bool IsInside(double coverage) =>
        Math.Abs(Actual - Expected) <= (Normal.InvCDF(0, 1, (1 + coverage) / 2) * StandardError) + 1e-6;
}

/// <summary>How well the chain ladder would have done, and how much it leans on single ratios.</summary>
internal static class BackTest
{
    /// <summary>
    /// The latest diagonal's increments against C (f − 1), with today's factors. They took part in those factors unless
    /// excluded.
    /// </summary>
    public static IEnumerable<(int Origin, double Expected, double Actual)> LatestDiagonal(ChainLadderResult fit) =>
        from origin in Enumerable.Range(0, fit.Triangle.Origins.Count)
        let step = fit.Triangle.LatestAge(origin) - 1
        where
            fit.Triangle.HasPair(origin, step)
            && fit.Triangle.ValuationMonth - fit.Triangle.Month(origin, step + 1)
                < fit.Triangle.Calendar.DevelopmentMonths
        select (origin, fit.Triangle[origin, step] * (fit.Factor(step) - 1), fit.Triangle.Increment(origin, step + 1));

    /// <summary>
    /// For each of the last few valuation dates, oldest first: refits on what was known then, and predicts the next
    /// diagonal with mean C f and variance σ² C + C² σ² / S. The average, window and exclusions are kept. Chosen
    /// factors, which have hindsight, are not.
    /// </summary>
    public static IEnumerable<(int ValuationMonth, PredictedMovement[] Movements)> Refitted(
        ChainLadderResult fit,
        int diagonals,
        SigmaRule rule = SigmaRule.Mack
    )
    {
        var now = fit.Triangle;
        var period = fit.Triangle.Calendar.DevelopmentMonths;
        var index = now.Origins.Index().ToDictionary(origin => origin.Item, origin => origin.Index);
        for (
            var removed = Math.Min(diagonals, (now.ValuationMonth - now.Calendar.Start) / period);
            removed > 0;
            removed--
        )
        {
            var month = now.ValuationMonth - (removed * period);
            if (now.AsAt(month) is not { } then)
            {
                continue;
            }

            var origins = then
                .Origins.Select((name, i) => (Name: name, Then: i, Now: index[name], Step: then.LatestAge(i)))
                .ToList();
            var exclusions = origins.SelectMany(o =>
                fit.Options.Exclusions.Where(e => e.Origin == o.Now && e.Step < o.Step).Select(e => (o.Then, e.Step))
            );
            var options = new ChainLadderOptions
            {
                Average = fit.Options.Average,
                Window = fit.Options.Window,
                Exclusions = [.. exclusions],
                KeepStepsFromZero = fit.Options.KeepStepsFromZero,
            };
            var mack = Mack.Estimate(ChainLadder.Fit(then, options), new() { SigmaRule = rule });
            PredictedMovement[] movements =
            [
                .. from o in origins
                where o.Step < then.Steps && now.HasPair(o.Now, o.Step)
                let c = then.Latest(o.Then)
                let variance = (mack.Sigma2(o.Step) * options.ProcessVolume(c)) + (c * c * mack.FactorVariance(o.Step))
                select new PredictedMovement(
                    o.Name,
                    c * (mack.ChainLadder.Factor(o.Step) - 1),
                    now.Increment(o.Now, o.Step + 1),
                    Math.Sqrt(variance)
                ),
            ];
            if (movements.Length > 0)
            {
                yield return (month, movements);
            }
        }
    }

    /// <summary>
    /// The change in the total ultimate when each kept ratio is left out in turn; null where nothing could then be
    /// fitted.
    /// </summary>
    public static IEnumerable<(int Origin, int Step, double? Change)> LeaveOneOut(ChainLadderResult fit)
    {
        return fit.Steps.SelectMany(
            (step, j) => step.Origins.Select(i => (i, j, step.Origins.Length > 1 ? Without(i, j) : null))
        );

        double? Without(int origin, int step)
        {
            try
            {
                return ChainLadder
                        .Fit(
                            fit.Triangle,
                            fit.Options with
                            {
                                Exclusions = [.. fit.Options.Exclusions, (origin, step)],
                            }
                        )
                        .TotalReserve - fit.TotalReserve;
            }
            catch (UnsuitableTriangleException)
            {
                return null;
            }
        }
    }
}
