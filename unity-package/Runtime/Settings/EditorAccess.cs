[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("SageUnity.Editor")]
