using System.Globalization;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>One of a model's <see cref="Settings"/>, read and written as text in its one stored spelling.</summary>
internal sealed class Setting(string name, Func<Settings, string> get, Func<Settings, string, Settings> set)
{
    public static IReadOnlyList<Setting> All { get; } =
    [
        new("id", s => s.Id, (s, text) => s with { Id = text }),
        new("name", s => s.Name, (s, text) => s with { Name = text }),
        new("description", s => s.Description, (s, text) => s with { Description = text }),
        new(
            "valuation_date",
            s => $"{s.ValuationDate:O}",
            (s, text) => s with { ValuationDate = DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture) }
        ),
        new(
            "horizon",
            s => $"{s.Horizon}",
            (s, text) => s with { Horizon = int.Parse(text, CultureInfo.InvariantCulture) }
        ),
        new("currency", s => s.Currency, (s, text) => s with { Currency = text }),
        new("unit", s => Names.SnakeCase(s.Unit), (s, text) => s with { Unit = StoredNames.Parse<AmountUnit>(text) }),
        new("group", s => s.Group, (s, text) => s with { Group = text }),
    ];

    public string Name => name;

    public static Setting? Find(string name) => All.FirstOrDefault(setting => Names.Same(setting.Name, name));

    public string TextIn(Settings settings) => get(settings);

    public Settings With(Settings settings, string text) => set(settings, text);

    public override string ToString() => Name;
}
