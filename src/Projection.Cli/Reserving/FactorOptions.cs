using System.CommandLine;
using Projection.Actuarial.Reserving;
using Projection.Cli.Shell;
using Projection.Modeling.Faults;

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
    public ChainLadderOptions ReadFor(Invocation call, string name, Triangle triangle, IReadOnlyList<string> triangles)
    {
        // What is said of this triangle comes last, and so overrides what is said of all.
        IEnumerable<string> Values(Option<string[]> option) =>
            (call.Get(option) ?? [])
                .Select(Split)
                .Where(each => each.Triangle is null || Find(triangles, each.Triangle) == name)
                .OrderBy(each => each.Triangle is not null)
                .Select(each => each.Value);

        var faults = new FaultList();
        var reader = new FactorReader(triangle, faults, Find);
        HashSet<(int, int)> exclusions =
        [
            .. Values(exclude).SelectMany(text => reader.RatiosOfOrigin(exclude, text)),
            .. Values(excludeDiagonal).SelectMany(text => reader.RatiosOfDiagonal(excludeDiagonal, text)),
        ];
        var factors = reader.ChosenFactors(factor, Values(factor));
        var (curve, tailFactor) = reader.Tail(tail, Values(tail).LastOrDefault());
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
            TailFactor = tailFactor,
            TailSteps = call.Get(tailSteps) ?? 100,
            SmoothFrom = call.Get(smoothFrom) is { } from ? reader.Step(smoothFrom, from) : null,
            KeepStepsFromZero = call.Get(keepZeros),
            FirstStepIntercept = call.Get(intercept),
        };
        faults.ThrowIfErrors();
        return options;
    }

    private static Option<string[]> List(string name, string form, string description) =>
        new(name) { Description = $"{description} Repeatable.", HelpName = form };

    private static (string? Triangle, string Value) Split(string text) =>
        text.LastIndexOf('=') is >= 0 and var at ? (text[..at], text[(at + 1)..]) : (null, text);

    private static string? Find(IReadOnlyList<string> known, string text) =>
        known.FirstOrDefault(each => each == text) ?? known.FirstOrDefault(each => Names.Same(each, text));
}
