using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Engine.Studies.Options;

/// <summary>The values given to a study's options, each known to be of its option's kind.</summary>
internal sealed class StudyArguments
{
    private readonly Dictionary<string, string[]> given;

    private StudyArguments(Dictionary<string, string[]> given) => this.given = given;

    /// <summary>As they were written, by the option's name.</summary>
    public IReadOnlyDictionary<string, string[]> AsWritten => given;

    /// <param name="written">Names of options, each with its values.</param>
    /// <exception cref="InputException">
    /// With every name that is unknown, and every value that is missing or of the wrong kind.
    /// </exception>
    public static StudyArguments Read(
        IReadOnlyList<StudyOption> options,
        IEnumerable<(string Name, string[] Values)> written
    )
    {
        var faults = new FaultList();
        var given = new Dictionary<string, string[]>();
        foreach (var (name, values) in written)
        {
            var option = options.FirstOrDefault(known => Names.Same(known.Name, name));
            if (option is null)
            {
                faults.Error(
                    Location.Unknown,
                    $"{UserText.Quote(name)} is not an option of this study",
                    Names.Suggest(name, options.Select(known => known.Name))
                );
                continue;
            }

            if (values.Length == 0)
            {
                continue;
            }

            given[option.Name] = [.. given.GetValueOrDefault(option.Name, []), .. values];
            if (given[option.Name].Length > 1 && option.Kind != OptionKind.Texts)
            {
                faults.Error(option.Where, "it has several values", "Give one");
            }

            Array.ForEach(values, value => option.Check(value, faults));
        }

        foreach (var missing in options.Where(option => option.IsArgument && !given.ContainsKey(option.Name)))
        {
            faults.Error(
                Location.Unknown,
                $"'{missing.Name}' is missing",
                $"Give {char.ToLowerInvariant(missing.Help[0])}{missing.Help[1..].TrimEnd('.')}"
            );
        }

        faults.ThrowIfErrors();
        return new(given);
    }

    public bool Has(StudyOption option) => given.ContainsKey(option.Name);

    public string[] Texts(StudyOption option) => given.GetValueOrDefault(option.Name, []);

    public string? Text(StudyOption option) => Texts(option).FirstOrDefault();

    public double? Number(StudyOption option) =>
        Text(option) is { } text ? NumberText.Parse(text, option.Where, new FaultList()) : null;

    public int? WholeNumber(StudyOption option) => (int?)Number(option);

    public T Choice<T>(StudyOption option)
        where T : struct, Enum => Names.Parse<T>(Text(option) ?? option.Choices[0])!.Value;
}
