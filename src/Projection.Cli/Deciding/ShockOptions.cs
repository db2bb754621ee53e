using System.CommandLine;
using Projection.Engine.Decisions;
using Projection.Files.Text;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Cli.Deciding;

/// <summary>Shocks given on the command line.</summary>
internal sealed class ShockOptions
{
    private readonly Option<string[]> add = new("--add")
    {
        Description = "A shock that adds to an assumption, as in loss_ratio@motor=10%.",
        HelpName = "ASSUMPTION[@NODE]=NUMBER",
    };
    private readonly Option<string[]> multiply = new("--multiply")
    {
        Description = "A shock that multiplies an assumption, as in lapse=1.5.",
        HelpName = "ASSUMPTION[@NODE]=FACTOR",
    };
    private readonly Option<string[]> scenarios = new("--shock")
    {
        Description = "A scenario whose own changes make one shock.",
        HelpName = "SCENARIO",
    };
    private readonly Option<string?> years;
    private readonly bool lastsOneYear;

    public ShockOptions(Command command, bool lastsOneYear)
    {
        this.lastsOneYear = lastsOneYear;
        years = new("--years")
        {
            Description =
                $"The years of --add and --multiply. [default: {(lastsOneYear ? "the first plan year" : "all")}]",
            HelpName = "2027-2029",
        };
        foreach (var option in new Option[] { add, multiply, scenarios, years })
        {
            command.Add(option);
        }
    }

    /// <exception cref="InputException">With every fault found so far.</exception>
    public List<Shock> Read(Study study, ResolvedScenario start)
    {
        var (call, first) = (study.Call, lastsOneYear ? study.Settings.OpeningYear + 1 : (int?)null);
        var span = call.Get(years) is { } written
            ? DateText.ReadYears(written)
                ?? throw new InputException(
                    new Location(years.Name),
                    $"'{written}' is neither a year nor a span of years",
                    "Write 2027, 2027-2029 or 2027-"
                )
            : (From: first, To: first);
        var shocks = new List<Shock>();
        foreach (
            var (option, text) in new[] { add, multiply }.SelectMany(
                option => (call.Get(option) ?? []).Distinct(),
                (option, text) => (option, text)
            )
        )
        {
            if (study.Assignment(text, option) is var (name, value))
            {
                var (parts, isYearly) = (
                    name.Split('@', 2),
                    Assumptions.Find(name.Split('@')[0])?.IsYearly != false || call.Has(years)
                );
                var change = new Change(
                    Assumptions.StoredName(parts[0]) ?? parts[0],
                    option == add ? Operation.Add : Operation.Multiply,
                    Statement.Of(value)
                )
                {
                    Nodes = [.. parts.Skip(1)],
                    From = isYearly ? span.From : null,
                    To = isYearly ? span.To : null,
                    Source = new Location(option.Name),
                };
                BoundChange.Of(
                    start.Definition,
                    change,
                    study.Model.Model,
                    study.Model.Tree,
                    study.Model.Stated,
                    call.Faults
                );
                shocks.Add(
                    new(
                        $"{name} {(option == multiply ? "× " : value < 0 ? "" : "+")}{text[(name.Length + 1)..].TrimStart('+')}",
                        [change]
                    )
                );
            }
        }

        call.Faults.ThrowIfErrors();
        shocks.AddRange(
            (call.Get(scenarios) ?? [])
                .Select(study.Model.Scenario)
                .Distinct()
                .Select(scenario => Shock.Of(study.Model, scenario, start))
        );
        if (call.Has(years) && !call.Has(add) && !call.Has(multiply))
        {
            call.Faults.Warn(new(years.Name), "it applies only to --add and --multiply", "Remove it");
        }

        return shocks;
    }
}
