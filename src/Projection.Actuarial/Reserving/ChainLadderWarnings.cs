namespace Projection.Actuarial.Reserving;

/// <summary>
/// The conventions that a chain ladder had to apply, and the signs that its data are not what they seem.
/// </summary>
internal static class ChainLadderWarnings
{
    public static IEnumerable<string> List(ChainLadderResult fit)
    {
        var triangle = fit.Triangle;
        var open = Enumerable
            .Range(0, triangle.Origins.Count)
            .Where(i => triangle.Latest(i) <= 0 && fit.ToUltimate(triangle.LatestAge(i)) != 1);
        var warnings = OnData(triangle).Concat(OnFactors(fit));
        return Some(open.Select(i => triangle.Origins[i])) is { } nothingYet
            ? warnings.Append(
                $"The chain ladder expects no late claims on an origin whose latest amount is zero or less: {nothingYet}"
            )
            : warnings;
    }

    public static IEnumerable<string> OnData(Triangle triangle)
    {
        var pairs = Pairs(triangle).ToList();

        // Cumulative amounts, even incurred ones, seldom fall by a tenth in one step, or end below half of their peak.
        // Increments do both.
        var moves = pairs
            .Where(pair => triangle[pair.Origin, pair.Age] > 0)
            .Select(pair => triangle.Ratio(pair.Origin, pair.Age))
            .ToList();
        var falls = moves.Count(ratio => ratio < 0.9);
        var faded = pairs
            .GroupBy(pair => pair.Origin, pair => triangle[pair.Origin, pair.Age])
            .Where(row => row.Count() > 1 && row.Max() > 0)
            .Select(row => triangle.Latest(row.Key) < row.Max() / 2)
            .ToList();
        if (falls >= 2 && (falls > 0.4 * moves.Count || 2 * faded.Count(has => has) > faded.Count))
        {
            yield return $"The amounts look incremental but were read as cumulative: {falls} of {moves.Count} steps fall by more than a tenth";
        }
    }

    public static IEnumerable<string> OnFactors(ChainLadderResult fit)
    {
        var triangle = fit.Triangle;
        var options = fit.Options;
        var steps = Enumerable.Range(0, triangle.Steps);
        var unusable = Pairs(triangle)
            .Where(pair =>
                triangle[pair.Origin, pair.Age] is var start
                && (
                    start < 0
                    || (
                        start == 0
                        && triangle[pair.Origin, pair.Age + 1] != 0
                        && options is not { KeepStepsFromZero: true, WeightPower: 1 }
                    )
                )
            );
        if (
            Some(unusable.Select(pair => $"{triangle.Origins[pair.Origin]} at {triangle.StepName(pair.Age)}")) is
            { } left
        )
        {
            yield return $"A step that starts from zero or less enters neither factor nor sigma: {left}";
        }

        var empty = steps.Where(j =>
            fit.Steps[j].Origins.Length == 0 && !options.ChosenFactors.ContainsKey(j) && !(j >= options.SmoothFrom)
        );
        if (Some(empty.Select(triangle.StepName)) is { } withoutRatio)
        {
            yield return $"A step with no usable ratio takes the factor 1 and no variance: {withoutRatio}";
        }

        if (Some(steps.Where(j => fit.Factor(j) <= 0).Select(triangle.StepName)) is { } notPositive)
        {
            yield return $"A factor of zero or less wipes out or reverses the amounts that pass through it: {notPositive}";
        }

        if (
            fit.Curve is not null
            && Some(
                steps
                    .Where(j => options.ChosenFactors.GetValueOrDefault(j, fit.Steps[j].Average) <= 1)
                    .Select(triangle.StepName)
            )
                is { } unfitted
        )
        {
            yield return $"The tail curve ignores factors of 1 or less, and so may overstate the tail: {unfitted}";
        }

        if (fit.Curve is { Kind: TailCurve.InversePower, B: <= 1 } slow)
        {
            yield return $"The inverse power tail has exponent {slow.B:0.###} and does not converge: its size is set by its {options.TailSteps} steps";
        }
    }

    /// <summary>The first few of some names, or null if there is none.</summary>
    public static string? Some(IEnumerable<string> names) =>
        names.ToList() switch
        {
            [] => null,
            { Count: <= 6 } all => string.Join(", ", all),
            var all => $"{string.Join(", ", all.Take(5))} and {all.Count - 5} more",
        };

    private static IEnumerable<(int Origin, int Age)> Pairs(Triangle triangle) =>
        triangle.Cells().Where(cell => triangle.HasPair(cell.Origin, cell.Age));
}
