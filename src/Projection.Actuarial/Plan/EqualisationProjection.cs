namespace Projection.Actuarial.Plan;

/// <summary>
/// The French equalisation reserve (Code général des impôts, articles 39 quinquies G and GA). It takes a share of each net
/// underwriting profit up to a ceiling, and pays for losses from its oldest allowances. An allowance unused for ten years is released.
/// </summary>
internal sealed class EqualisationProjection(ReadOnlySpan<double> opening)
{
    private const int YearsKept = 10;

    // Newest first.
    private readonly List<double> allowances = [.. opening];

    public IReadOnlyList<double> Allowances => allowances;

    public double Reserve => allowances.Sum();

    public void Advance(double underwritingResult, double rate, double ceiling)
    {
        var loss = Math.Max(0, -underwritingResult);
        if (allowances.Count > YearsKept)
        {
            allowances.RemoveRange(YearsKept, allowances.Count - YearsKept);
        }

        for (var age = allowances.Count - 1; age >= 0; age--)
        {
            var used = Math.Min(loss, allowances[age]);
            (allowances[age], loss) = (allowances[age] - used, loss - used);
        }

        allowances.Insert(0, Math.Max(0, Math.Min(rate * underwritingResult, ceiling - Reserve)));
    }

    /// <summary>Brings the reserve to an entered figure: a rise is a new allowance, and a fall uses the oldest.</summary>
    public void AdvanceTo(double reserve)
    {
        var change = reserve - Reserve;
        for (var age = allowances.Count - 1; change < 0 && age >= 0; age--)
        {
            var used = Math.Min(-change, allowances[age]);
            (allowances[age], change) = (allowances[age] - used, change + used);
        }

        allowances.Insert(0, Math.Max(0, change));
    }
}
