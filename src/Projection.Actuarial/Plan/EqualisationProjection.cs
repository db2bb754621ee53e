namespace Projection.Actuarial.Plan;

/// <summary>
/// The French equalisation reserve (Code général des impôts, articles 39 quinquies G and GA). It takes a share of each
/// net underwriting profit up to a ceiling, and pays for losses from its oldest allowances. An allowance unused for ten
/// years is released.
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
        if (allowances.Count > YearsKept)
        {
            allowances.RemoveRange(YearsKept, allowances.Count - YearsKept);
        }

        UseOldestFirst(Math.Max(0, -underwritingResult));
        var room = ceiling - Reserve;
        allowances.Insert(0, Math.Max(0, Math.Min(rate * underwritingResult, room)));
    }

    /// <summary>
    /// Brings the reserve to an entered figure: a rise is a new allowance, and a fall uses the oldest.
    /// </summary>
    public void AdvanceTo(double reserve)
    {
        var change = reserve - Reserve;
        UseOldestFirst(Math.Max(0, -change));
        allowances.Insert(0, Math.Max(0, change));
    }

    private void UseOldestFirst(double wanted)
    {
        for (var age = allowances.Count - 1; age >= 0; age--)
        {
            var used = Math.Min(wanted, allowances[age]);
            allowances[age] -= used;
            wanted -= used;
        }
    }
}
