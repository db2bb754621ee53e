using System.CommandLine;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;
using Projection.Cli.Shell;
using Projection.Files.Curves;
using Projection.Files.Eiopa;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

/// <summary>A curve as the user gave it, the rules to apply, and EIOPA's column if it came from a workbook.</summary>
internal sealed record CurveInput(
    CurveDefinition Definition,
    RuleSet Rules,
    EiopaCurve? Published,
    double? PublishedAlpha
);

/// <summary>The options of <c>curve</c> that say what its file holds.</summary>
internal sealed class CurveOptions
{
    private readonly Option<CurveInstrument?> instrument = Options.Choice<CurveInstrument>(
        "--instrument",
        "What the rates are: par swaps, zero-coupon rates, or a finished spot curve."
    );
    private readonly Option<double?> ufr = Options.Number("--ufr", "The ultimate forward rate, such as 0.033.");
    private readonly Option<double?> convergence = Options.Number(
        "--convergence-point",
        "In years. By default 40 past the last liquid point, and at least 60."
    );
    private readonly Option<double?> cra = Options.Number(
        "--cra",
        "The credit risk adjustment to deduct, such as 0.001."
    );
    private readonly Option<int?> coupons = Options.Whole(
        "--coupons",
        "The swaps' coupons a year. By default 1.",
        1,
        13
    );
    private readonly Option<double?> va = Options.Number("--va", "The volatility adjustment to add, such as 0.0014.");
    private readonly Option<string?> currency = new("--currency")
    {
        Description = "Chooses the defaults of the 2027 extrapolation. By default EUR.",
        HelpName = "CODE",
    };
    private readonly Option<int?> liquid = Options.Whole(
        "--last-liquid-point",
        "Smith-Wilson ignores longer rates. By default the longest.",
        1,
        150
    );
    private readonly Option<int?> smoothing = Options.Whole(
        "--first-smoothing-point",
        "Where the 2027 extrapolation starts. By default 20 for the euro.",
        1,
        150
    );
    private readonly Option<double?> llfr = Options.Number(
        "--llfr",
        "A published last liquid forward rate, for the 2027 extrapolation."
    );
    private readonly Option<int?> phaseIn = Options.Whole(
        "--phase-in-year",
        "Uses that year's alpha of the 2027 phase-in.",
        2027,
        2100
    );
    private readonly Option<string?> country = new("--country")
    {
        Description = "The curve to read from an EIOPA workbook: EUR, FR, UK, USD...",
        HelpName = "CODE",
    };
    private readonly Option<bool> withVa = new("--with-va")
    {
        Description = "Reads the workbook's curve with its volatility adjustment.",
    };
    private readonly Option<string?> rules = Options.OneOf(
        "--rules",
        "By default current, or those of a workbook's date.",
        [.. RuleSet.Names]
    );
    private readonly ReadingOptions reading;

    public CurveOptions(Command command)
    {
        foreach (
            var option in (Option[])
                [
                    instrument,
                    ufr,
                    convergence,
                    cra,
                    coupons,
                    va,
                    rules,
                    country,
                    withVa,
                    currency,
                    liquid,
                    smoothing,
                    llfr,
                    phaseIn,
                ]
        )
        {
            command.Add(option);
        }

        reading = new(command);
    }

    /// <exception cref="InputException">The file or the options are at fault.</exception>
    public CurveInput Read(Invocation call, string path)
    {
        var input = call.Has(instrument) && !call.Has(country) ? FromTable(call, path) : FromWorkbook(call, path);
        if (input.Rules != RuleSet.Of2027 || input.Definition.UltimateForwardRate is null)
        {
            Refuse(
                call,
                "applies only to the 2027 extrapolation",
                "Remove it, or give --rules 2027 and an ultimate forward rate",
                smoothing,
                llfr,
                phaseIn
            );
        }

        call.Faults.ThrowIfErrors();
        return input;
    }

    private static void Refuse(Invocation call, string cause, string mend, params Option[] options)
    {
        foreach (var option in options.Where(call.Has))
        {
            call.Faults.Error(new Location(option.Name), "this option " + cause, mend);
        }
    }

    private CurveInput FromTable(Invocation call, string path)
    {
        Refuse(call, "applies only to an EIOPA workbook", "State the adjustment with --va", withVa);
        if (call.Get(instrument) != CurveInstrument.Spot && !call.Has(ufr))
        {
            throw new InputException(
                new Location("--ufr"),
                "zero and swap rates need an ultimate forward rate",
                "Add it, such as --ufr 0.033"
            );
        }

        var settings = With2027Options(
            call,
            new()
            {
                Points = [],
                Currency = call.Get(currency) ?? Currencies.Euro,
                Instrument = call.Get(instrument)!.Value,
                UltimateForwardRate = call.Get(ufr),
                ConvergencePoint = call.Get(convergence),
                LastLiquidPoint = call.Get(liquid),
                CreditRiskAdjustment = call.Get(cra) ?? 0,
                CouponsPerYear = call.Get(coupons) ?? 1,
                VolatilityAdjustment = call.Get(va) ?? 0,
            }
        );
        var definition = CurveFile.Read(
            Table.Read(path, reading.Get(call), call.Faults, CurveFile.Headings),
            settings,
            new Location(path)
        );
        call.Faults.ThrowIfErrors();
        return new(definition!, RuleSet.Named(call.Get(rules) ?? "current")!, null, null);
    }

    private CurveInput FromWorkbook(Invocation call, string path)
    {
        var where = new Location(path);
        var workbook = EiopaWorkbook.Read(path, call.Faults)
            ?? throw new InputException(
                where,
                "this is not one of EIOPA's workbooks",
                "For a table of maturity and rate, give --instrument swap, zero or spot, and no --country"
            );
        Refuse(
            call,
            "does not apply to an EIOPA workbook, which states its own",
            "Remove it",
            instrument,
            ufr,
            convergence,
            cra,
            coupons,
            currency,
            liquid
        );
        var published = workbook.Curve(
            call.Get(country)
                ?? throw new InputException(
                    where,
                    "the workbook holds many curves",
                    "Choose one, such as --country EUR"
                )
        );
        if (call.Get(withVa))
        {
            Refuse(call, "cannot be combined with --with-va", "Keep one of them", va);
            if (published.VolatilityAdjustment is null)
            {
                call.Faults.Error(
                    where,
                    $"EIOPA publishes no volatility adjustment for {published.Code}",
                    "Remove --with-va"
                );
            }
        }

        var definition = With2027Options(call, published.ToDefinition(call.Get(withVa)));
        definition = definition with { VolatilityAdjustment = call.Get(va) ?? definition.VolatilityAdjustment };
        if (RuleSet.For(published.Date) == RuleSet.Of2027 && !call.Has(llfr))
        {
            call.Faults.Warn(
                where,
                "the rates are used as published, and shocked at every maturity",
                "Give the published --llfr to extrapolate the shocked curves as the rules ask"
            );
            definition = definition with { UltimateForwardRate = null };
        }

        foreach (var problem in definition.Validate())
        {
            call.Faults.Error(where, problem.Cause, problem.Mend);
        }

        double? alpha;
        if (call.Get(va) is not (null or 0))
        {
            alpha = null;
        }
        else
        {
            alpha = call.Get(withVa) ? published.Adjusted?.Alpha : published.Basic.Alpha;
        }

        return new(
            definition,
            call.Get(rules) is { } name ? RuleSet.Named(name)! : RuleSet.For(published.Date),
            published,
            alpha
        );
    }

    private CurveDefinition With2027Options(Invocation call, CurveDefinition definition) =>
        definition with
        {
            FirstSmoothingPoint = call.Get(smoothing),
            LastLiquidForwardRate = call.Get(llfr),
            PhaseInOpeningYear = call.Get(phaseIn),
        };
}
