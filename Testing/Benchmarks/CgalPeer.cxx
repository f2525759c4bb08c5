// SPDX-License-Identifier: BSD-3-Clause
// The benchmark's peer: CgalPeer IN.off EDGE_LENGTH OUT.off prints the seconds that CGAL's
// isotropic_remeshing takes, with 5 iterations and edges sharper than 60 degrees protected.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/detect_features.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>
#include <CGAL/Surface_mesh.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace
{

namespace pmp = CGAL::Polygon_mesh_processing;
using Mesh = CGAL::Surface_mesh<CGAL::Exact_predicates_inexact_constructions_kernel::Point_3>;

double TimeRemeshing(Mesh& mesh, double length)
{
  const auto isSharp = mesh.add_property_map<Mesh::Edge_index, bool>("e:sharp", false).first;
  pmp::detect_sharp_edges(mesh, 60, isSharp);

  // CGAL requires protected edges, boundaries among them, to be short beforehand.
  std::vector<Mesh::Edge_index> kept;
  std::copy_if(mesh.edges().begin(), mesh.edges().end(), std::back_inserter(kept),
    [&](Mesh::Edge_index edge) { return isSharp[edge] || mesh.is_border(edge); });
  pmp::split_long_edges(kept, length, mesh, CGAL::parameters::edge_is_constrained_map(isSharp));

  const auto start = std::chrono::steady_clock::now();
  pmp::isotropic_remeshing(faces(mesh), length, mesh,
    CGAL::parameters::number_of_iterations(5).edge_is_constrained_map(isSharp).protect_constraints(
      true));
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

} // namespace

int main(int argc, char* argv[])
try
{
  Mesh mesh;
  std::ifstream input(argc == 4 ? argv[1] : "");
  if (!(input >> mesh) || mesh.is_empty())
  {
    std::cerr << "CgalPeer IN.off EDGE_LENGTH OUT.off needs an oriented manifold surface\n";
    return 1;
  }
  std::cout << TimeRemeshing(mesh, std::stod(argv[2])) << "\n";
  mesh.collect_garbage();
  std::ofstream output(argv[3]);
  output.precision(17);
  return (output << mesh) ? 0 : 1;
}
catch (const std::exception& error)
{
  std::cerr << error.what() << "\n";
  return 1;
}
