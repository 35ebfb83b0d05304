// Sends each point along the first branch whose box holds it and whose route gives it a result. The
// points come as longitude and latitude, or through a port.
#pragma once

#include "pipeline/route.h"

namespace geoshift::GEOSHIFT_TARGET {

class Choice final : public Step {
 public:
  Choice(const StepSpec& spec, const Target& target)
      : port_(spec.constants.empty() ? Port() : Port(spec, "source")),
        branches_(spec.branches),
        sourceDimension_(spec.sourceDimension),
        targetDimension_(spec.targetDimension) {
    spec.require(sourceDimension_ >= dimensionOf(port_.form), "wrong dimensions");
    for (Branch& branch : branches_) branch.box = port_.convert(branch.box);
    routes_.reserve(spec.routes.size());
    for (const Route& route : spec.routes) {
      const Plan& plan = routes_.emplace_back(target, sourceDimension_ + (route.shared ? 1 : 0), route.steps);
      spec.require(plan.out.size() == targetDimension_, "a route gives the wrong dimensions");
      spec.require(plan.tileSize <= kStackTileSize, "a route has too many ordinates");
      places_.push_back(route.shared ? shared_.size() : kNotShared);
      if (route.shared) shared_.push_back(routes_.size() - 1);
    }
    spec.require(shared_.size() <= kMaxSharedRoutes, "too many shared routes");
    for (const Branch& branch : branches_)
      spec.require(branch.action != Branch::Action::kRun || branch.route < routes_.size(),
                   "there is no such route");
  }

  bool run(double* tile, const size_t* in, const size_t* out, size_t count, Context& context) const override {
    const Places places(port_.form, tile, in, count);
    Work work(tile, in, out, sourceDimension_, count, context);
    const PointSet real =
        PointSet::firstOf(context.points).without({{context.standIns[0], context.standIns[1]}});
    PointSet pending = work.all, failed, sharing[kMaxSharedRoutes];
    for (const Branch& branch : branches_) {
      PointSet taken = places.within(branch.box) & pending;
      if (taken.isEmpty()) continue;
      if (context.outcome == nullptr && (branch.counted || branch.action == Branch::Action::kWait))
        return false;
      if (branch.action == Branch::Action::kWait) {
        context.outcome->wanted.push_back(branch.id);
        context.waiting = true;
      } else if (branch.action == Branch::Action::kRefuse) {
        failed = failed | taken;
      } else if (branch.action == Branch::Action::kRun && places_[branch.route] != kNotShared) {
        work.setVariant(taken, static_cast<double>(branch.variant));
        sharing[places_[branch.route]] = sharing[places_[branch.route]] | taken;
      } else if (branch.action == Branch::Action::kRun) {
        taken = taken.without(follow(routes_[branch.route], taken, work));
      }
      if (context.waiting || work.gaveUp) return false;
      if (branch.counted) context.outcome->count(branch.id, (taken & real).size());
      if (branch.action != Branch::Action::kPass) pending = pending.without(taken);
      if (pending.isEmpty()) break;
    }
    for (size_t i = 0; i < shared_.size(); i++) {
      if (!sharing[i].isEmpty()) failed = failed | follow(routes_[shared_[i]], sharing[i], work);
    }
    failed = failed | pending;
    if (failed.isEmpty()) return true;
    for (size_t d = 0; d < targetDimension_; d++) failed.fill(tile + out[d], count, kNaN);
    return false;
  }

 private:
  static constexpr size_t kNotShared = SIZE_MAX;

  Port port_;
  std::vector<Branch> branches_;
  std::vector<Plan> routes_;
  std::vector<size_t> shared_;  // the routes that are shared
  std::vector<size_t> places_;  // each route's place in that list
  size_t sourceDimension_, targetDimension_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
