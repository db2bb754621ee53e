using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>A legal table, read linearly between its increasing keys and flat outside them.</summary>
internal sealed class LinearTable(double[] keys, double[] values)
{
    public static LinearTable FromTable(RuleNode table) => new(table.NumericKeys(), table.Numbers());

    public double At(double key)
    {
        var next = 0;
        while (next < keys.Length && keys[next] <= key)
        {
            next++;
        }

        if (next == 0)
        {
            return values[0];
        }

        return next == keys.Length
            ? values[^1]
            : values[next - 1]
                + (values[next] - values[next - 1]) * (key - keys[next - 1]) / (keys[next] - keys[next - 1]);
    }
}
