namespace Projection.Actuarial.Solvency.Rules;

/// <summary>A credit quality step: the members up to <see cref="Ccc"/> have the values 0 to 6.</summary>
internal enum Rating
{
    Aaa,
    Aa,
    A,
    Bbb,
    Bb,
    B,
    Ccc,
    Unrated,
}

internal static class Ratings
{
    public const string Accepted = "AAA to D, Aaa to C, a credit quality step from 0 to 6, or unrated";

    /// <summary>
    /// Reads the long-term scales of S&amp;P, Fitch and Moody's with their notches, a step from 0 to 6, or "unrated".
    /// Null for anything else.
    /// </summary>
    public static Rating? Parse(string text)
    {
        var grade = text.Trim().ToUpperInvariant();
        if (
            grade
            is [>= '0' and <= '6']
                or ['C', 'Q', 'S', >= '0' and <= '6']
                or ['C', 'Q', 'S', ' ', >= '0' and <= '6']
        )
        {
            return (Rating)(grade[^1] - '0');
        }

        return grade switch
        {
            "AAA" => Rating.Aaa,
            "AA+" or "AA" or "AA-" or "AA1" or "AA2" or "AA3" => Rating.Aa,
            "A+" or "A" or "A-" or "A1" or "A2" or "A3" => Rating.A,
            "BBB+" or "BBB" or "BBB-" or "BAA" or "BAA1" or "BAA2" or "BAA3" => Rating.Bbb,
            "BB+" or "BB" or "BB-" or "BA" or "BA1" or "BA2" or "BA3" => Rating.Bb,
            "B+" or "B" or "B-" or "B1" or "B2" or "B3" => Rating.B,
            "CCC+"
            or "CCC"
            or "CCC-"
            or "CAA"
            or "CAA1"
            or "CAA2"
            or "CAA3"
            or "CC"
            or "CA"
            or "C"
            or "RD"
            or "SD"
            or "D" => Rating.Ccc,
            "UNRATED" or "NOT RATED" or "NR" => Rating.Unrated,
            _ => null,
        };
    }
}
