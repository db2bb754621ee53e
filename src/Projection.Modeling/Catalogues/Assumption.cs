using System.Globalization;
using System.Runtime.CompilerServices;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Catalogues;

/// <summary>The kinds of node that use an assumption or have a measure.</summary>
[Flags]
internal enum Scope
{
    Segment = 1,
    Treaty = 2,
    Entity = 4,
    Group = 8,
    Member = 16,
    ContractGroup = 64,
}

internal enum Shape
{
    /// <summary>One number.</summary>
    Number,

    /// <summary>A value for each plan year.</summary>
    Yearly,

    /// <summary>A value for each year end, the opening one included.</summary>
    YearEnd,

    /// <summary>Values for development years 1, 2, ….</summary>
    ByDevelopment,

    /// <summary>Amounts for closed calendar years.</summary>
    ByAccidentYear,

    Choice,

    Text,
}

internal enum Unit
{
    Amount,
    Count,
    Rate,
    Number,
    None,
}

/// <summary>How a yearly series goes on after its last stated year.</summary>
internal enum Crystallisation
{
    /// <summary>The last value holds.</summary>
    Stable,

    /// <summary>The last growth rate holds.</summary>
    Trend,

    /// <summary>It does not: other years are inherited, calculated or take the default.</summary>
    None,
}

/// <summary>The one declaration of something that a user can state.</summary>
internal sealed record Assumption(Input Input, Shape Shape, Unit Unit, double Min, double Max, string Help)
{
    public string Name { get; } = Names.SnakeCase(Input);

    public Scope Scope { get; init; }

    /// <summary>The name of the one kind of segment that declares it. Null if it belongs to no one kind.</summary>
    public string? OwnKind { get; init; }

    public AssumptionTrait Traits { get; init; }

    public string Topic { get; init; } = "";

    /// <summary>
    /// A total, which a key splits when it is stated above the segments. Anything else is inherited as it is.
    /// </summary>
    public bool IsAllocated { get; init; }

    /// <summary>
    /// Whether a key computed from the plan may split it, which needs that no such key depends on it.
    /// </summary>
    public bool TakesComputedKeys { get; init; }

    /// <summary>A line of a supplied income statement: the segments under its node are aligned on it.</summary>
    public bool IsTarget { get; init; }

    /// <summary>A payment pattern, which adds to 1.</summary>
    public bool IsPattern { get; init; }

    public bool IsRequired { get; init; }

    public Crystallisation Crystallisation { get; init; }

    /// <summary>The value when none is stated; NaN if it is calculated or taken from <see cref="Fallback"/>.</summary>
    public double Default { get; init; } = double.NaN;

    public Input? Fallback { get; init; }

    /// <summary>The default in words. Null where stating nothing simply leaves the item to its formula.</summary>
    public string? DefaultText { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsTriangleOption => Has(AssumptionTrait.TriangleOption);

    public bool IsYearly => Shape is Shape.Yearly or Shape.YearEnd;

    public string Range
    {
        get
        {
            if (Min == double.MinValue)
            {
                return Max == double.MaxValue ? "any number" : $"{Max} or less";
            }

            return Max == double.MaxValue ? $"{Min} or more" : $"from {Min} to {Max}";
        }
    }

    public static Assumption Rate(Input input, string help) => new(input, Shape.Yearly, Unit.Rate, 0, 1, help);

    public static Assumption YearEndRate(Input input, string help) => Rate(input, help) with { Shape = Shape.YearEnd };

    public static Assumption Growth(Input input, string help) => Rate(input, help).Within(-1, 3);

    public static Assumption Factor(Input input, string help) => new(input, Shape.Yearly, Unit.Number, 0, 20, help);

    public static Assumption Number(Input input, string help) =>
        new(input, Shape.Number, Unit.Number, 0, double.MaxValue, help);

    public static Assumption Term(Input input, string help) =>
        new(input, Shape.Yearly, Unit.Amount, 0, double.MaxValue, help);

    public static Assumption Amount(Input input, string help) =>
        Term(input, help) with
        {
            IsAllocated = true,
            Crystallisation = Crystallisation.Trend,
        };

    /// <summary>An item that is calculated unless the user enters it.</summary>
    public static Assumption Entered(Input input, string help) => Amount(input, help);

    public static Assumption Adjustment(Input input, string help) =>
        Amount(input, help).Signed().OneOff() with
        {
            Default = 0,
        };

    public static Assumption Target(Input input, string help) => Term(input, help).OneOff() with { IsTarget = true };

    public static Assumption YearEndAmount(Input input, string help) =>
        Term(input, help) with
        {
            Shape = Shape.YearEnd,
            IsAllocated = true,
        };

    public static Assumption Charge(Input input, string help) =>
        YearEndAmount(input, help).OneOff().Is(AssumptionTrait.EnteredCharge);

    public static Assumption Opening(Input input, string help) =>
        Term(input, help) with
        {
            Shape = Shape.Number,
            IsAllocated = true,
        };

    public static Assumption OpeningCount(Input input, string help) => Opening(input, help) with { Unit = Unit.Count };

    public static Assumption ByAccidentYear(Input input, string help) =>
        Opening(input, help).Signed() with
        {
            Shape = Shape.ByAccidentYear,
        };

    public static Assumption Coefficients(Input input, string help) =>
        new(input, Shape.ByDevelopment, Unit.Rate, -1, 2, help);

    public static Assumption Pattern(Input input, string help) => Coefficients(input, help) with { IsPattern = true };

    public static Assumption Text(Input input, string help) => new(input, Shape.Text, Unit.None, 0, 0, help);

    public static Assumption Choice<T>(Input input, string help)
        where T : struct, Enum =>
        new(input, Shape.Choice, Unit.None, 0, double.MaxValue, help) { Choices = Names.All<T>() };

    public bool Has(AssumptionTrait trait) => (Traits & trait) != 0;

    public Assumption Is(AssumptionTrait traits) => this with { Traits = Traits | traits };

    public Assumption Within(double min, double max) => this with { Min = min, Max = max };

    public Assumption AsRate(double min, double max) => Within(min, max) with { Unit = Unit.Rate };

    public Assumption Signed() => this with { Min = double.MinValue };

    public Assumption Required() => this with { IsRequired = true };

    public Assumption OneOff() => this with { Crystallisation = Crystallisation.None };

    public Assumption WithComputedKeys() => this with { TakesComputedKeys = true };

    public Assumption WithChoices(params string[] choices) => this with { Choices = choices };

    public Assumption ScopedTo(Scope scope) => this with { Scope = scope };

    public Assumption Or(double value) =>
        this with
        {
            Default = value,
            DefaultText = value.ToString(CultureInfo.InvariantCulture),
        };

    public Assumption Or(int value) => Or((double)value);

    public Assumption Or(Input other) => this with { Fallback = other, DefaultText = Names.SnakeCase(other) };

    public Assumption Or(string calculated) => this with { DefaultText = calculated };

    public Assumption OrChoice<T>(T choice)
        where T : struct, Enum =>
        this with
        {
            Default = Unsafe.BitCast<T, int>(choice),
            DefaultText = Choices[Unsafe.BitCast<T, int>(choice)],
        };

    /// <summary>The position of a choice as the user wrote it, or null.</summary>
    public int? ChoiceIndex(string text) =>
        Input == Input.ReinsurerRating
            ? (int?)Ratings.Parse(text)
            : Enumerable.Range(0, Choices.Count).Cast<int?>().FirstOrDefault(i => Names.Same(Choices[i!.Value], text));
}
