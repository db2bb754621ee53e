using System.Text.RegularExpressions;

namespace Projection.Cli.Shell;

internal static partial class Passwords
{
    /// <summary>
    /// A message may quote a database's address that was given in the wrong place. It then lacks the password.
    /// </summary>
    public static string Hide(string message) => InAddress().Replace(message, "$1$2***");

    [GeneratedRegex(
        @"(postgres(?:ql)?:/+[^\s:/@]*:)\S+(?=@)|(\bpassword=)[^\s&;']+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex InAddress();
}
