namespace Projection.Grains.Remote;

/// <summary>
/// A server cannot be used. It is no <see cref="Modeling.Faults.InputException"/>, which a search would take for a
/// verdict on its candidate.
/// </summary>
/// <param name="isBadInput">
/// Whether the user can mend it: the address, the token, the role or the build is wrong.
/// </param>
internal sealed class ServerException(string message, bool isBadInput) : Exception(message)
{
    public bool IsBadInput => isBadInput;
}
