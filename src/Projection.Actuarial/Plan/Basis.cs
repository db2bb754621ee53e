using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Plan;

/// <summary>
/// The assumptions of one segment, treaty or entity. A yearly series starts at year 0, the last closed year, and its last
/// value holds for ever. NaN stands for a value that was not entered. No array is changed once it is here.
/// </summary>
internal sealed record Basis(double[][] Series)
{
    public static int Count { get; } = Enum.GetValues<Input>().Length;

    /// <summary>The series of an assumption that was not entered.</summary>
    public static double[] None { get; } = [double.NaN];

    public static Basis Empty { get; } = new([.. Enumerable.Repeat(None, Count)]);

    public double this[Input input] => Series[(int)input][0];

    public double this[Input input, int year] => At(Series[(int)input], year);

    public static double At(double[] series, int year) => series[Math.Min(year, series.Length - 1)];

    /// <summary>A series of the given length, without the repeats of its last value, so that equal series have equal bytes.</summary>
    public static double[] Tabulate(int length, Func<int, double> value)
    {
        var series = new double[length];
        for (var year = 0; year < length; year++)
        {
            series[year] = value(year) is var x && double.IsNaN(x) ? double.NaN : x + 0.0;
        }

        while (length > 1 && series[length - 1].Equals(series[length - 2]))
        {
            length--;
        }

        return length == series.Length ? series : series[..length];
    }

    public bool Has(Input input, int year = 0) => !double.IsNaN(this[input, year]);

    /// <summary>The entered value of the year if there is one, or else the calculated one.</summary>
    public double Or(Input input, int year, double calculated) => this[input, year] is var entered && double.IsNaN(entered) ? calculated : entered;

    public double Or(Input input, double calculated) => Or(input, 0, calculated);

    public T Choice<T>(Input input)
        where T : struct, Enum => Unsafe.BitCast<int, T>((int)this[input]);

    /// <summary>Values by development year, or by accident year from the last closed one backwards. Empty if not entered.</summary>
    public ReadOnlySpan<double> Vector(Input input) => Has(input) ? Series[(int)input] : [];

    public Basis With(Input input, params double[] series)
    {
        var copy = (double[][])Series.Clone();
        copy[(int)input] = series;
        return new(copy);
    }

    /// <summary>This basis up to the given year and the other after it. Only their yearly series may differ.</summary>
    public Basis Until(int year, Basis after) => new([.. Series.Zip(after.Series, (early, late) => early.SequenceEqual(late)
        ? early
        : Tabulate(Math.Max(year + 2, late.Length), y => At(y <= year ? early : late, y)))]);
}
