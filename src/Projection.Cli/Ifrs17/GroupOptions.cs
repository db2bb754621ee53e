using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;

namespace Projection.Cli.Ifrs17;

/// <summary>The argument and options of the commands that read a file of contract groups.</summary>
internal sealed class GroupOptions
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "One group or several in YAML or JSON, or a table with a row for each.",
    };
    private readonly Option<string[]> only = new("--group")
    {
        Description = "Keeps only this group. Repeatable.",
        HelpName = "NAME",
    };
    private readonly (string Key, Option Option)[] overrides;
    private readonly ReadingOptions reading;

    /// <param name="overrides">Options that replace, in every group, the key of the same name.</param>
    public GroupOptions(Command command, params Option[] overrides)
    {
        command.Add(file);
        Array.ForEach([only, .. overrides], command.Add);
        this.overrides = Array.ConvertAll(overrides, option => (option.Name[2..].Replace('-', '_'), option));
        reading = new(command);
    }

    public string FileName(Invocation call) => Path.GetFileName(call.Get(file));

    public List<GroupEntry<T>> Read<T>(Invocation call, Func<string, GroupFields, T?> read)
        where T : class
    {
        var over = FieldSet.FromValues(
            overrides
                .Where(each => call.Has(each.Option))
                .Select(each => (each.Key, call.Typed(each.Option).Last(), new Location(each.Option.Name)))
        );
        var entries = GroupFile.Read(call.Get(file), reading.Get(call), over, call.Faults, read);
        if (call.Get(only) is not [_, ..] wanted)
        {
            return entries;
        }

        foreach (var name in wanted.Where(name => !entries.Exists(entry => Names.Same(entry.Name, name))))
        {
            call.Faults.Error(
                new(only.Name),
                $"there is no group '{name}'",
                Names.Suggest(name, entries.Select(entry => entry.Name))
            );
        }

        call.Faults.ThrowIfErrors();
        var kept = entries.FindAll(entry => wanted.Contains(entry.Name, Names.Comparer));
        return kept.Exists(entry => entry.Value is not null)
            ? kept
            : throw new InputException([.. kept.SelectMany(entry => entry.Errors)]);
    }
}
