namespace Projection.Actuarial.Forecasting;

/// <summary>A model cannot be fitted to a series, for a reason that its user can act on.</summary>
internal sealed class FitException(string cause, string mend) : ArgumentException($"{cause}. {mend}.")
{
    public string Cause { get; } = cause;

    public string Mend { get; } = mend;

    public static void ThrowIfFewer(int values, int needed, string model)
    {
        if (values < needed)
        {
            throw new FitException(
                $"{model} needs at least {needed} values and has {values}",
                "Give a longer history or choose a simpler model"
            );
        }
    }
}
