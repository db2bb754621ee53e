using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Plan;

/// <summary>
/// The assumptions of one segment, treaty or entity. A yearly series starts at year 0, the last closed year, and its
/// last value holds for ever. NaN stands for a value that was not entered. No array is changed once it is here.
/// </summary>
/// <remarks>
/// A basis that differs from another in a few assumptions holds only those, since every scenario and path makes many.
/// </remarks>
internal sealed class Basis
{
    private readonly double[][] whole;

    // For each assumption, 0 or its place in the changes, counted from 1. Null if there is no change.
    private readonly byte[]? places;
    private readonly (Input Input, double[] Series)[] changes = [];

    /// <param name="series">One for each <see cref="Input"/>.</param>
    public Basis(double[][] series)
    {
        whole = series;
        Unchanged = this;
    }

    private Basis(Basis unchanged, byte[]? places, (Input, double[])[] changes)
    {
        whole = unchanged.whole;
        Unchanged = unchanged;
        this.places = places;
        this.changes = changes;
    }

    public static int Count { get; } = Enum.GetValues<Input>().Length;

    /// <summary>The series of an assumption that was not entered.</summary>
    public static double[] None { get; } = [double.NaN];

    public static Basis Empty { get; } = new([.. Enumerable.Repeat(None, Count)]);

    public SeriesList Series => new(this);

    /// <summary>
    /// The large claims and events that are known one by one, in the order in which each year suffers them.
    /// </summary>
    public Loss[] Losses { get; private init; } = [];

    /// <summary>The basis of which this one is a variant, or else this one.</summary>
    public Basis Unchanged { get; }

    /// <summary>The series that replace those of <see cref="Unchanged"/>.</summary>
    public ReadOnlySpan<(Input Input, double[] Series)> Changes => changes;

    public double this[Input input] => SeriesOf(input)[0];

    public double this[Input input, int year] => At(SeriesOf(input), year);

    public static double At(double[] series, int year) => series[Math.Min(year, series.Length - 1)];

    /// <summary>A series of the given length, as <see cref="Compact"/> makes it.</summary>
    public static double[] Tabulate(int length, Func<int, double> value)
    {
        var values = length <= 256 ? stackalloc double[length] : new double[length];
        for (var year = 0; year < length; year++)
        {
            values[year] = value(year);
        }

        return Compact(values);
    }

    /// <summary>
    /// The values without the repeats of the last, and with one zero and one NaN, so that equal series have equal
    /// bytes.
    /// </summary>
    public static double[] Compact(ReadOnlySpan<double> values)
    {
        var length = values.Length;
        while (length > 1 && values[length - 1].Equals(values[length - 2]))
        {
            length--;
        }

        var series = new double[length];
        for (var year = 0; year < series.Length; year++)
        {
            series[year] = double.IsNaN(values[year]) ? double.NaN : values[year] + 0.0;
        }

        return series;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Input input, int year = 0) => !double.IsNaN(this[input, year]);

    /// <summary>Whether an assumption has a value in any year.</summary>
    public bool IsEverStated(Input input) => SeriesOf(input).AsSpan().ContainsAnyExcept(double.NaN);

    /// <summary>The entered value of the year if there is one, or else the calculated one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Or(Input input, int year, double calculated) =>
        this[input, year] is var entered && double.IsNaN(entered) ? calculated : entered;

    public double Or(Input input, double calculated) => Or(input, 0, calculated);

    public T Choice<T>(Input input)
        where T : struct, Enum => Unsafe.BitCast<int, T>((int)this[input]);

    /// <summary>
    /// Values by development year, or by accident year from the last closed one backwards. Empty if not entered.
    /// </summary>
    public ReadOnlySpan<double> Vector(Input input) => Has(input) ? SeriesOf(input) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] SeriesOf(Input input) =>
        places is not null && places[(int)input] is > 0 and var place ? changes[place - 1].Series : whole[(int)input];

    public Basis With(Input input, params double[] series) => With([(input, series)]);

    public Basis With(ReadOnlySpan<(Input Input, double[] Series)> replacements)
    {
        if (changes.Length + replacements.Length > byte.MaxValue)
        {
            var all = Flattened();
            foreach (var (input, series) in replacements)
            {
                all.whole[(int)input] = series;
            }

            return all;
        }

        if (replacements.IsEmpty)
        {
            return this;
        }

        var newPlaces = PlacesWith(replacements, out var count);
        var changed = new (Input, double[])[count];
        changes.CopyTo(changed.AsSpan());
        foreach (var replacement in replacements)
        {
            changed[newPlaces[(int)replacement.Input] - 1] = replacement;
        }

        return new(Unchanged, newPlaces, changed) { Losses = Losses };
    }

    /// <summary>With another basis's series of these assumptions.</summary>
    public Basis With(ReadOnlySpan<Input> inputs, Basis other)
    {
        var replacements = new (Input, double[])[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            replacements[i] = (inputs[i], other.SeriesOf(inputs[i]));
        }

        return With(replacements);
    }

    /// <summary>An equal basis that is the variant of no other.</summary>
    public Basis Flattened() => new([.. Series]) { Losses = Losses };

    public Basis WithLosses(Loss[] losses) =>
        losses == Losses || losses.AsSpan().SequenceEqual(Losses)
            ? this
            : new(Unchanged, places, changes) { Losses = losses };

    /// <summary>The assumptions whose values differ in the other basis.</summary>
    public List<Input> DifferencesFrom(Basis other) => [.. DifferencesFrom(other, stackalloc Input[Count])];

    /// <param name="room">For every assumption.</param>
    public ReadOnlySpan<Input> DifferencesFrom(Basis other, Span<Input> room)
    {
        if (this == other)
        {
            return [];
        }

        // Variants of one basis can differ only where one of them has a change.
        var count =
            Unchanged == other.Unchanged ? DifferencesAmongChanges(other, room) : DifferencesAmongAll(other, room);
        var differsInLosses = Losses != other.Losses && !Losses.AsSpan().SequenceEqual(other.Losses);
        if (differsInLosses && !Differs(Input.NamedLoss, other))
        {
            room[count++] = Input.NamedLoss;
        }

        return room[..count];
    }

    /// <summary>
    /// This basis up to the given year and the other after it: this very one if they agree after it. Only their yearly
    /// series may differ.
    /// </summary>
    public Basis Until(int year, Basis after)
    {
        var basis = this;
        foreach (var input in DifferencesFrom(after, stackalloc Input[Count]))
        {
            var early = SeriesOf(input);
            var late = after.SeriesOf(input);
            var spliced = Tabulate(Math.Max(year + 2, late.Length), y => At(y <= year ? early : late, y));
            basis = spliced.AsSpan().SequenceEqual(early) ? basis : basis.With(input, spliced);
        }

        return Losses == after.Losses
            ? basis
            : basis.WithLosses([
                .. Losses.Where(loss => loss.Year <= year),
                .. after.Losses.Where(loss => loss.Year > year),
            ]);
    }

    private bool Differs(Input input, Basis other)
    {
        var own = SeriesOf(input);
        var theirs = other.SeriesOf(input);
        return own != theirs && !own.AsSpan().SequenceEqual(theirs);
    }

    private int DifferencesAmongChanges(Basis other, Span<Input> room)
    {
        var count = 0;
        foreach (var (input, _) in changes)
        {
            if (Differs(input, other))
            {
                room[count++] = input;
            }
        }

        foreach (var (input, _) in other.changes)
        {
            var isAlreadyCompared = places?[(int)input] > 0;
            if (!isAlreadyCompared && Differs(input, other))
            {
                room[count++] = input;
            }
        }

        return count;
    }

    private int DifferencesAmongAll(Basis other, Span<Input> room)
    {
        var count = 0;
        for (var input = default(Input); (int)input < Count; input++)
        {
            if (Differs(input, other))
            {
                room[count++] = input;
            }
        }

        return count;
    }

    /// <summary>
    /// The places of the changes once these are among them. The array is shared until a new assumption needs a place.
    /// </summary>
    private byte[] PlacesWith(ReadOnlySpan<(Input Input, double[] Series)> replacements, out int count)
    {
        var result = places ?? new byte[Count];
        count = changes.Length;
        foreach (var (input, _) in replacements)
        {
            if (result[(int)input] == 0)
            {
                result = result == places ? [.. places] : result;
                count++;
                result[(int)input] = (byte)count;
            }
        }

        return result;
    }
}

/// <summary>The series of a basis, in the order of <see cref="Input"/>.</summary>
internal readonly struct SeriesList(Basis basis) : IReadOnlyList<double[]>
{
    public int Count => Basis.Count;

    public double[] this[int input] => basis.SeriesOf((Input)input);

    public IEnumerator<double[]> GetEnumerator()
    {
        for (var input = 0; input < Count; input++)
        {
            yield return this[input];
        }
    }

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}
