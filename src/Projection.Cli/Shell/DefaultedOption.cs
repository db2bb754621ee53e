using System.CommandLine;

namespace Projection.Cli.Shell;

/// <summary>
/// An option whose default is kept from the parser, whose help would show it as <c>ChainLadder</c> rather than
/// <c>chain_ladder</c>.
/// </summary>
internal sealed class DefaultedOption<T>(string name, T byDefault) : Option<T>(name)
{
    public T ByDefault => byDefault;
}
