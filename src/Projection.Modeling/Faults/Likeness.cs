namespace Projection.Modeling.Faults;

/// <summary>Which known names resemble an unknown one: by a slip of typing, or by their words.</summary>
internal static class Likeness
{
    private const int MostEdits = 3;
    private const int LettersForAnEdit = 3;
    private const int ShortestStem = 3;
    private const int LongestCompared = 100;

    /// <summary>
    /// The known name that was probably meant, or null. A single slip comes first. Then comes the one name that starts
    /// as this one does, or the one that shares its words. Several slips count only if no name shares
    /// them.
    /// </summary>
    public static string? Meant(string name, IReadOnlyList<string> known)
    {
        var alike = SharingWords(name, known);
        var mistyped = known.Where(other => IsSlip(name, other)).MinBy(other => Edits(name, other));
        if (mistyped is not null && (Edits(name, mistyped) <= 1 || alike.Count == 0))
        {
            return mistyped;
        }

        var completions = alike.FindAll(other =>
            Names.Fold(other).StartsWith(Names.Fold(name), StringComparison.Ordinal)
        );
        return (completions.Count > 0 ? completions : alike) is [var only] ? only : null;
    }

    /// <summary>The known names that have all the words of this one, or else those whose words it all has.</summary>
    public static List<string> SharingWords(string name, IReadOnlyList<string> known)
    {
        var words = Words(name);
        var longer = known.Where(other => AreAmong(words, Words(other))).ToList();
        return longer.Count > 0 ? longer : [.. known.Where(other => AreAmong(Words(other), words))];
    }

    /// <summary>How many letters must be added, dropped or changed to turn one name into the other.</summary>
    /// <param name="costOfSwap">What two neighbours in the wrong order count for.</param>
    public static int Edits(string one, string other, int costOfSwap = 1)
    {
        var a = Compared(one);
        var b = Compared(other);

        // The edits between the first i letters of a and the first j of b.
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byChange = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var byGap = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                var bySwap = isSwap ? edits[i - 2, j - 2] + costOfSwap : int.MaxValue;
                edits[i, j] = Math.Min(byChange, Math.Min(byGap, bySwap));
            }
        }

        return edits[a.Length, b.Length];
    }

    private static bool IsSlip(string name, string other)
    {
        var letters = Math.Max(Compared(name).Length, Compared(other).Length);
        return Edits(name, other) <= Math.Min(MostEdits, letters / LettersForAnEdit);
    }

    private static string Compared(string name)
    {
        var folded = Names.Fold(name);
        return folded[..Math.Min(folded.Length, LongestCompared)];
    }

    private static string[] Words(string name) =>
        Array.ConvertAll(name.Split([' ', '_', '-', '.', '/'], StringSplitOptions.RemoveEmptyEntries), Names.Fold);

    /// <summary>Whether each word is one of the others, or the stem of one.</summary>
    private static bool AreAmong(string[] words, string[] others) =>
        words.Length > 0 && Array.TrueForAll(words, word => Array.Exists(others, other => IsStemOf(word, other)));

    private static bool IsStemOf(string stem, string word) =>
        stem.Length >= ShortestStem ? word.StartsWith(stem, StringComparison.Ordinal) : word == stem;
}
