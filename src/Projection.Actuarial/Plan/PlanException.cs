namespace Projection.Actuarial.Plan;

/// <summary>Valid assumptions that lead to a position which a method cannot value.</summary>
internal sealed class PlanException(string cause, string mend) : Exception($"{cause}. {mend}.")
{
    public string Cause => cause;

    public string Mend => mend;
}
