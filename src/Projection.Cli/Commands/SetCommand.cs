using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Files.Editing;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Cli.Commands;

internal static class SetCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("ASSUMPTION")
        {
            Description =
                "An assumption, a setting such as horizon, or a table's column such as holdings.market_value.",
        };
        var value = new Argument<string?>("VALUE")
        {
            Description = "Such as 65%, quota_share or \"[0.6, 0.4]\": any form that a model file takes.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var node = new Option<string?>("--node")
        {
            Description =
                "Where it is stated; / is the whole model. [default: the node that states it for all, or else the entity]",
            HelpName = "PATH",
        };
        var years = new Option<string?>("--years")
        {
            Description = "Changes these years and no other: 2027, 2027-2029 or 2027-.",
            HelpName = "YEARS",
        };
        var row = new Option<string?>("--row")
        {
            Description = "The row of a table, by its name or its key cells joined by /.",
            HelpName = "KEY",
        };
        var remove = new Option<bool>("--remove")
        {
            Description = "Removes the statement, change, cell, row or scenario, in place of a VALUE.",
        };
        var scenario = new Option<string?>("--scenario")
        {
            Description = "Changes this scenario, not the central plan.",
            HelpName = "NAME",
        };
        var parent = new Option<string?>("--parent")
        {
            Description = "The scenario's parent. It creates the scenario if there is none.",
            HelpName = "NAME",
        };
        var operation = Options.Choice<Operation>(
            "--operation",
            "What the scenario does with the value. [default: set]"
        );
        var knownFrom = new Option<string?>("--known-from")
        {
            Description = "The date from which outlooks see the scenario's change.",
            HelpName = "DATE",
        };
        var comment = JournalOptions.Comment();
        var format = Options.Format();
        var command = new Command(
            "set",
            "Records an edit, recomputes what it reaches and prints its effect on coverage."
        )
        {
            node,
            years,
            row,
            remove,
            scenario,
            parent,
            operation,
            knownFrom,
            comment,
            format,
        };
        var source = new ModelOptions(command);
        command.Add(name);
        command.Add(value);
        return command.WithAction(async call =>
        {
            if (call.Get(remove) == call.Get(value) is not null)
            {
                throw new InputException(
                    Location.Unknown,
                    call.Get(remove)
                        ? "There are both a VALUE and --remove"
                        : $"There is no VALUE for {call.Get(name)}",
                    "Give one of the two, VALUE or --remove"
                );
            }

            var request = new EditRequest(call.Get(name), call.Get(value))
            {
                Node = call.Get(node),
                Years = call.Get(years),
                Row = call.Get(row),
                Scenario = call.Get(scenario),
                Parent = call.Get(parent),
                Operation = call.Get(operation),
                KnownFrom = call.Get(knownFrom),
            };
            await using var store = source.Connect(call);
            var model = await source.ImportAsync(store, call);
            await Effect.ShowAsync(
                model,
                await RecordAsync(model, request, source.Stamp(call, call.Get(comment)), call.Faults),
                call,
                call.Get(format)
            );
        });
    }

    private static async Task<Receipt> RecordAsync(
        IModelClient model,
        EditRequest request,
        Stamp stamp,
        FaultList faults
    )
    {
        var edits = new List<Edit>();
        var warnings = new FaultList();
        Receipt receipt;
        try
        {
            receipt = await model.EditAsync(latest => edits = request.EditsOf(latest, warnings = new()), stamp);
        }
        catch (InputException refusal) when (edits is [AssumptionSet set])
        {
            // A statement with a year replaced still points to its line in the files, but the fault is not there.
            throw new InputException([
                .. refusal.Faults.Select(fault =>
                    fault.Where == set.New.Source.Where ? fault with { Where = Location.Unknown } : fault
                ),
            ]);
        }

        if (edits is [AssumptionSet edit])
        {
            HiddenEdits.Warn(edit, Compilation.Compile((await model.ReadAsync(receipt.Version)).Model), warnings);
        }

        foreach (var warning in warnings.Warnings)
        {
            faults.Warn(warning.Where, warning.Cause, warning.Mend);
        }

        return receipt;
    }
}
