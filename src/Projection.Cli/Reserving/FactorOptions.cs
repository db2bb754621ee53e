using System.CommandLine;
using Projection.Actuarial.Reserving;
using Projection.Cli.Shell;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Reserving;

/// <summary>
/// The options that select the development factors. Those that name cells may start with <c>TRIANGLE=</c> to reach one
/// triangle.
/// </summary>
internal sealed class FactorOptions
{
    private readonly Option<FactorAverage> average = Options
        .Choice("--average", "How link ratios are averaged.", FactorAverage.Volume)
        .ListedInDescription();
    private readonly Option<int?> window = Options.Whole(
        "--window",
        "Keeps the latest N usable ratios of each step.",
        1,
        10_000
    );
    private readonly Option<string[]> exclude = List(
        "--exclude",
        "[TRIANGLE=]ORIGIN[:AGE]",
        "Leaves out an origin's ratio from that age, or all its ratios."
    );
    private readonly Option<string[]> excludeDiagonal = List(
        "--exclude-diagonal",
        "[TRIANGLE=]PERIOD",
        "Leaves out the ratios that end in a calendar period."
    );
    private readonly Option<string[]> factor = List(
        "--factor",
        "[TRIANGLE=]AGE:FACTOR",
        "Chooses the factor from that age to the next."
    );
    private readonly Option<string[]> tail = List(
        "--tail",
        "[TRIANGLE=]FACTOR|CURVE",
        $"A tail factor, or a curve: {string.Join(", ", Names.All<TailCurve>())}."
    );
    private readonly Option<int?> tailSteps = Options.Whole(
        "--tail-steps",
        "The steps over which a tail curve is extended. [default: 100]",
        0,
        ChainLadder.MostTailSteps
    );
    private readonly Option<string?> smoothFrom = new("--smooth-from")
    {
        Description = "Replaces the factors from this age on by the tail curve.",
        HelpName = "AGE",
    };
    private readonly Option<bool> keepZeros = new("--keep-steps-from-zero")
    {
        Description = "Lets a step that starts from zero enter a volume-weighted factor.",
    };
    private readonly Option<bool> intercept = new("--first-step-intercept")
    {
        Description = "Develops the youngest origin's first step along a line with an intercept.",
    };

    public FactorOptions(Command command) => Array.ForEach(All, command.Add);

    public Option[] All =>
        [average, window, exclude, excludeDiagonal, factor, tail, tailSteps, smoothFrom, keepZeros, intercept];

    /// <summary>
    /// Records a fault for each choice that names a triangle which the file lacks, or any triangle of a pool.
    /// </summary>
    public void CheckNames(Invocation call, IReadOnlyList<string> triangles, bool arePooled)
    {
        foreach (var option in new[] { exclude, excludeDiagonal, factor, tail })
        {
            if (arePooled && (call.Get(option) ?? []).Any(text => Split(text).Triangle is not null))
            {
                call.Faults.Error(
                    new(option.Name),
                    "the triangles of a pool share their choices",
                    "Leave out the triangle's name"
                );
            }

            foreach (
                var name in (call.Get(option) ?? [])
                    .Select(text => Split(text).Triangle)
                    .OfType<string>()
                    .Where(name => Find(triangles, name) is null)
            )
            {
                call.Faults.Error(
                    new(option.Name),
                    $"there is no triangle '{name}'",
                    Names.Suggest(name, triangles.Where(known => known.Length > 0))
                );
            }
        }
    }

    /// <exception cref="InputException">A choice does not fit this triangle.</exception>
    public ChainLadderOptions For(Invocation call, string name, Triangle triangle, IReadOnlyList<string> triangles)
    {
        var faults = new FaultList();
        var pairs = triangle.Cells().Where(cell => triangle.HasPair(cell.Origin, cell.Age));
        var (exclusions, factors) = (new HashSet<(int, int)>(), new Dictionary<int, double>());
        foreach (var text in Values(exclude))
        {
            var parts = text.Split(':', 2);
            var (origin, step) = (
                Index(exclude, "origin", triangle.Origins, parts[0]),
                parts is [_, var age] ? Step(exclude, age) : -1
            );
            Exclude(
                exclude,
                text,
                origin is null || step is null
                    ? null
                    : pairs.Where(pair => pair.Origin == origin && (step < 0 || pair.Age == step))
            );
        }

        foreach (var text in Values(excludeDiagonal))
        {
            var period = PeriodLabel.Of(text, (triangle.Calendar.Start % 12) + 1);
            Exclude(
                excludeDiagonal,
                text,
                pairs.Where(pair =>
                    triangle.Month(pair.Origin, pair.Age + 1) is var month
                    && month >= period?.Month
                    && month <= period?.LastMonth
                )
            );
        }

        foreach (var text in Values(factor))
        {
            if (text.Split(':') is not [var age, var number])
            {
                faults.Error(new(factor.Name), $"'{text}' is not an age and a factor", "Write them as 3:1.05");
            }
            else if ((Step(factor, age), Positive(factor, number)) is ({ } step, { } chosen))
            {
                factors[step] = chosen;
            }
        }

        var ending = Values(tail).LastOrDefault();
        var curve = ending is null ? null : Names.Parse<TailCurve>(ending);
        if (ending is [var first, ..] && char.IsLetter(first) && curve is null)
        {
            faults.Error(
                new(tail.Name),
                $"'{ending}' is not a known curve",
                Names.Suggest(ending, Names.All<TailCurve>())
            );
            ending = null;
        }

        foreach (
            var option in new Option[] { tailSteps, smoothFrom }.Where(option => call.Has(option) && curve is null)
        )
        {
            faults.Error(new(option.Name), "it needs a tail curve", "Name one with --tail");
        }

        var options = new ChainLadderOptions
        {
            Average = call.Get(average),
            Window = call.Get(window),
            Exclusions = exclusions,
            ChosenFactors = factors,
            TailCurve = curve,
            TailFactor = curve is null && ending is not null ? Positive(tail, ending) ?? 1 : 1,
            TailSteps = call.Get(tailSteps) ?? 100,
            SmoothFrom = call.Get(smoothFrom) is { } from ? Step(smoothFrom, from) : null,
            KeepStepsFromZero = call.Get(keepZeros),
            FirstStepIntercept = call.Get(intercept),
        };
        faults.ThrowIfErrors();
        return options;

        // What is said of this triangle comes last, and so overrides what is said of all.
        IEnumerable<string> Values(Option<string[]> option) =>
            (call.Get(option) ?? [])
                .Select(Split)
                .Where(each => each.Triangle is null || Find(triangles, each.Triangle) == name)
                .OrderBy(each => each.Triangle is not null)
                .Select(each => each.Value);

        void Exclude(Option option, string text, IEnumerable<(int, int)>? ratios)
        {
            exclusions.UnionWith(ratios ?? []);
            if (ratios?.Any() == false)
            {
                faults.Error(new(option.Name), $"there is no ratio at '{text}'", "See the ratios with --show ratios");
            }
        }

        int? Step(Option option, string age) => Index(option, "step from age", [.. triangle.Ages.SkipLast(1)], age);

        int? Index(Option option, string what, IReadOnlyList<string> known, string text)
        {
            if (Find(known, text) is { } found)
            {
                return known.ToList().IndexOf(found);
            }

            faults.Error(
                new(option.Name),
                $"there is no {what} '{text}'",
                known.Count > 0 ? $"They run from {known[0]} to {known[^1]}" : "The triangle has one age only"
            );
            return null;
        }

        double? Positive(Option option, string text)
        {
            var number = NumberText.Parse(text, new(option.Name), faults);
            if (number <= 0)
            {
                faults.Error(new(option.Name), $"the factor {text} is not positive", "Enter one such as 1.05");
            }

            return number;
        }
    }

    private static Option<string[]> List(string name, string form, string description) =>
        new(name) { Description = $"{description} Repeatable.", HelpName = form };

    private static (string? Triangle, string Value) Split(string text) =>
        text.LastIndexOf('=') is >= 0 and var at ? (text[..at], text[(at + 1)..]) : (null, text);

    private static string? Find(IReadOnlyList<string> known, string text) =>
        known.FirstOrDefault(each => each == text) ?? known.FirstOrDefault(each => Names.Same(each, text));
}
