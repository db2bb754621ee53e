using System.CommandLine;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Cli.Shell;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Reserving;

/// <summary>How the equations of a multivariate chain ladder are fitted.</summary>
internal enum JointFit
{
    Sur,
    Ols,
}

/// <summary>The options that choose the method and tune it.</summary>
internal sealed class MethodOptions
{
    private readonly Option<ReserveMethod> method = Options
        .Choice("--method", "The reserving method.", ReserveMethod.Mack)
        .ListedInDescription();
    private readonly Option<int?> simulations = Options.Whole(
        "--simulations",
        "The number of a bootstrap's simulations. [default: 10000]",
        2,
        10_000_000
    );
    private readonly Option<long?> seed = new("--seed")
    {
        Description = "The same seed gives the same figures. [default: 1]",
        HelpName = "S",
    };
    private readonly Option<int?> threads = Options.Whole(
        "--threads",
        "The most threads to use. It changes no figure.",
        1,
        1024
    );
    private readonly Option<SigmaRule> sigmaRule = Options.Choice(
        "--sigma-rule",
        "How the sigma of a step with one ratio is extrapolated.",
        SigmaRule.Mack
    );
    private readonly Option<double?> tailSigma = Options.Number(
        "--tail-sigma",
        "The sigma of the tail in Mack's model."
    );
    private readonly Option<double?> tailError = Options.Number(
        "--tail-standard-error",
        "The standard error of the tail factor in Mack's model."
    );
    private readonly Option<double?> lossRatio = Options.Number(
        "--loss-ratio",
        "The prior loss ratio, which multiplies the premiums."
    );
    private readonly Option<double?> priorVariation = Options.Number(
        "--prior-variation",
        "The priors' coefficient of variation, which gives Bornhuetter-Ferguson its error."
    );
    private readonly Option<JointFit> jointFit = Options.Choice(
        "--joint-fit",
        "Whether a multivariate chain ladder's errors are correlated (sur) or not.",
        JointFit.Sur
    );
    private readonly Option<int?> separateLast = Options.Whole(
        "--separate-last",
        "The last steps that a multivariate chain ladder fits separately. [default: 3]",
        0,
        10_000
    );
    private readonly Option<bool> total = new("--total") { Description = "Adds the sum of the triangles, named all." };
    private readonly Option<double?> correlation = Options.Number(
        "--correlation",
        "The correlation between any two triangles in their sum; implies --total. [default: 0]"
    );
    private readonly Option<double?> confidence = Options.Number(
        "--confidence",
        "The level of intervals and tests. [default: 0.95]"
    );
    private readonly Option<string?> levels = new("--levels")
    {
        Description = "More levels of quantiles and risk adjustments, besides 0.5,0.75,0.95,0.995.",
        HelpName = "P,Q",
    };
    private readonly Option<int?> diagonals = Options.Whole(
        "--diagonals",
        "The number of diagonals that are back-tested. [default: 5]",
        1,
        1200
    );
    private readonly Option<int?> groups = Options.Whole(
        "--groups",
        "The number of groups into which triangles are cut. [default: 2]",
        1,
        10_000
    );
    private readonly Option<GroupingBasis> groupOn = Options.Choice(
        "--group-on",
        "What triangles are grouped on.",
        GroupingBasis.Amounts
    );

    public MethodOptions(Command command) =>
        Array.ForEach<Option>(
            [
                method,
                simulations,
                seed,
                threads,
                sigmaRule,
                tailSigma,
                tailError,
                lossRatio,
                priorVariation,
                jointFit,
                separateLast,
                total,
                correlation,
                confidence,
                levels,
                diagonals,
                groups,
                groupOn,
            ],
            command.Add
        );

    public double? LossRatio(Invocation call) => Within(call, lossRatio, 0, 10, "a loss ratio, such as 0.75 or 75%");

    public bool Sums(Invocation call) => call.Get(total) || call.Has(correlation);

    /// <param name="call">The command's arguments.</param>
    /// <param name="factorOptions">The options that only the methods built on selected factors use.</param>
    /// <param name="comparing">Whether other methods are shown too, so that any option may serve.</param>
    public ReserveSettings Get(Invocation call, Option[] factorOptions, bool comparing)
    {
        var defaults = new ReserveSettings();
        var settings = new ReserveSettings
        {
            Method = call.Get(method),
            Mack = new()
            {
                SigmaRule = call.Get(sigmaRule),
                TailSigma = Within(call, tailSigma, 0, 1e20, "zero or more") ?? 0,
                TailStandardError = Within(call, tailError, 0, 1e20, "zero or more") ?? 0,
            },
            PriorVariation = Within(call, priorVariation, 0, 1, "a coefficient of variation, such as 0.1 or 10%"),
            Run = new(call.Get(simulations) ?? defaults.Run.Paths)
            {
                Threads = call.Get(threads) ?? defaults.Run.Threads,
                Cancellation = call.Cancellation,
            },
            Seed = call.Get(seed) ?? defaults.Seed,
            Confidence = Within(call, confidence, 0.01, 0.999999, "a level below 1, such as 0.95 or 95%")
                ?? defaults.Confidence,
            Levels = [.. defaults.Levels.Union(Levels(call)).Order()],
            Correlation = Within(call, correlation, 0, 1, "a correlation from 0 to 1") ?? 0,
            SeeminglyUnrelated = call.Get(jointFit) == JointFit.Sur,
            SeparateLast = call.Get(separateLast) ?? defaults.SeparateLast,
            Diagonals = call.Get(diagonals) ?? defaults.Diagonals,
            Groups = call.Get(groups) ?? defaults.Groups,
            GroupOn = call.Get(groupOn),
        };

        RefuseUnused(call, settings, factorOptions, comparing);
        WarnOfSimulations(call, settings, comparing);
        return settings;
    }

    /// <summary>
    /// An option that would be ignored is refused, since the user would take it to be in the figures.
    /// </summary>
    private void RefuseUnused(Invocation call, ReserveSettings settings, Option[] factorOptions, bool comparing)
    {
        (bool Applies, Option[] Options)[] uses =
        [
            (!settings.IsMultivariate && !settings.IsRegression, factorOptions),
            (settings.Method is ReserveMethod.Mack or ReserveMethod.MackBootstrap, [sigmaRule, tailSigma, tailError]),
            (settings.Method is ReserveMethod.BornhuetterFerguson or ReserveMethod.Benktander, [lossRatio]),
            (settings.Method is ReserveMethod.BornhuetterFerguson, [priorVariation]),
            (settings.IsMultivariate, [jointFit, separateLast]),
            (!settings.IsMultivariate && !settings.IsPooled, [correlation]),
        ];
        foreach (var option in uses.Where(use => !use.Applies).SelectMany(use => use.Options).Where(call.Has))
        {
            var cause = $"the method {Names.SnakeCase(settings.Method)} does not use it";
            if (comparing && option != correlation)
            {
                call.Faults.Warn(new(option.Name), cause, "It serves only the methods that are compared with it");
            }
            else
            {
                call.Faults.Error(new(option.Name), cause, "Leave it out, or choose another --method");
            }
        }
    }

    private void WarnOfSimulations(Invocation call, ReserveSettings settings, bool comparing)
    {
        if (!settings.IsBootstrap && !comparing && (call.Has(simulations) || call.Has(seed)))
        {
            call.Faults.Warn(
                new(call.Has(seed) ? seed.Name : simulations.Name),
                $"the method {Names.SnakeCase(settings.Method)} simulates nothing",
                "Choose a bootstrap with --method"
            );
        }

        var extreme = settings.SimulatedLevels.Min(level => Math.Min(level, 1 - level));
        if (
            settings.IsBootstrap
            && Math.Ceiling(Math.Round(1 / extreme, 6)) is var needed
            && settings.Run.Paths < needed
        )
        {
            call.Faults.Warn(
                new(simulations.Name),
                $"{settings.Run.Paths} simulations cannot place the outer quantiles",
                $"Run at least {needed}"
            );
        }
    }

    private static double? Within(Invocation call, Option<double?> option, double least, double most, string what)
    {
        var value = call.Get(option);
        if (value < least || value > most)
        {
            call.Faults.Error(new(option.Name), $"{value} is out of range", $"Enter {what}");
            return null;
        }

        return value;
    }

    private IEnumerable<double> Levels(Invocation call)
    {
        foreach (var text in call.Get(levels)?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            if (NumberText.Read(text, DecimalMark.Point) is { } level && level is >= 1e-6 and <= 1 - 1e-6)
            {
                yield return Math.Round(level, 10);
            }
            else
            {
                call.Faults.Error(
                    new(levels.Name),
                    $"'{text}' is not a level between 0 and 1",
                    "Enter levels such as 0.8,0.99"
                );
            }
        }
    }
}
