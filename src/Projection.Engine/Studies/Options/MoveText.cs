using System.Text.RegularExpressions;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Engine.Studies.Options;

/// <summary>Reads an instant move, such as <c>rates=-0.5% and equities=-25%</c>.</summary>
internal static partial class MoveText
{
    private const string CurrencyKind = "currency";

    private static readonly Kind[] Kinds =
    [
        new("rates", -0.2, 0.2, (move, size) => move with { Rates = size }),
        new("spreads", -0.5, 0.5, (move, size) => move with { CorporateSpreads = size }),
        new("government_spreads", -0.5, 0.5, (move, size) => move with { GovernmentSpreads = size }),
        new("equities", -0.99, 3, (move, size) => move with { Equities = size }),
        new("property", -0.99, 3, (move, size) => move with { Property = size }),
        new(CurrencyKind, -0.99, 3, (move, size) => move with { ForeignCurrencies = size }),
        new("downgrade", 0, 6, (move, steps) => move with { Downgrade = (int)steps }, IsInSteps: true),
        new(
            "reinsurer_downgrade",
            0,
            6,
            (move, steps) => move with { ReinsurerDowngrade = (int)steps },
            IsInSteps: true
        ),
        new("reserves", -0.99, 3, (move, size) => move with { Reserves = size }),
        new("catastrophe", 0, 3, (move, size) => move with { Catastrophe = size }),
    ];

    public static IEnumerable<string> KindNames => Kinds.Select(kind => kind.Name);

    /// <summary>A part that is wrong leaves a fault, and is left out.</summary>
    public static InstantMove Read(string text, StudyOption option, StudyContext context)
    {
        var move = new InstantMove(context.Settings.Currency);
        var seen = new HashSet<string>(Names.Comparer);
        foreach (var part in And().Split(text.Trim()))
        {
            if (context.ReadAssignment(part, option) is not var (written, size, _))
            {
                continue;
            }

            var name = written.Trim();
            if (Refusal(name, size, context, isRepeated: !seen.Add(name)) is var (cause, mend))
            {
                context.Faults.Error(option.Where, cause, mend);
                continue;
            }

            move = CurrencyIn(name) is { } currency
                ? move with
                {
                    NamedCurrencies = move.NamedCurrencies.SetItem(currency, size),
                }
                : KindOf(name)!.Set(move, size);
        }

        return move;
    }

    private static (string Cause, string Mend)? Refusal(string name, double size, StudyContext context, bool isRepeated)
    {
        if (KindOf(name) is not { } kind)
        {
            return ($"{UserText.Quote(name)} is not something that can move", Names.Suggest(name, KindNames));
        }

        if (isRepeated)
        {
            return ($"{UserText.Quote(name)} is twice in one move", "Give each size as a move of its own");
        }

        if (size < kind.Least || size > kind.Most || (kind.IsInSteps && !double.IsInteger(size)))
        {
            return kind.IsInSteps
                ? (
                    $"{kind.Name} cannot be {size}",
                    $"Give a whole number of credit quality steps, from {kind.Least} to {kind.Most}"
                )
                : (
                    $"{kind.Name} cannot move by {size * 100:0.####}%",
                    $"Give a move from {kind.Least * 100:0}% to {kind.Most * 100:0}%, with its % sign"
                );
        }

        return CurrencyIn(name) is { } currency && !ForeignCurrencies(context).Contains(currency)
            ? (
                $"{UserText.Quote(currency)} is not a foreign currency of the model's entities or holdings",
                $"Name one that is held, other than {context.Settings.Currency}"
            )
            : null;
    }

    private static IEnumerable<string> ForeignCurrencies(StudyContext context) =>
        context
            .Model.Scenarios[0]
            .Entities.SelectMany(entity => entity.Assets.Index.Currencies)
            .Where(currency => !Currencies.Same(currency, context.Settings.Currency))
            .Select(currency => currency.ToUpperInvariant());

    private static Kind? KindOf(string name) =>
        Array.Find(Kinds, kind => Names.Same(kind.Name, CurrencyIn(name) is null ? name : CurrencyKind));

    private static string? CurrencyIn(string name) =>
        name.Split('@', 2) is [var kind, var code] && Names.Same(kind, CurrencyKind) ? code.ToUpperInvariant() : null;

    [GeneratedRegex(@"\s+and\s+")]
    private static partial Regex And();

    private sealed record Kind(
        string Name,
        double Least,
        double Most,
        Func<InstantMove, double, InstantMove> Set,
        bool IsInSteps = false
    );
}
