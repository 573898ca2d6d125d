package org.ruingrid.coordinator.http;

import akka.http.javadsl.model.StatusCodes;
import java.util.List;
import java.util.Map;
import org.ruingrid.sweep.SweepSource;
import org.ruingrid.sweep.data.FilePreview;
import org.ruingrid.sweep.model.Catalogue;
import org.ruingrid.sweep.model.FormJson;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.NodeJson;
import org.ruingrid.sweep.tree.YamlReader;

/** The routes behind the page's guided start. None of them stores anything. */
record GuideRoutes(Submissions submissions) {
  List<Route> all() {
    return List.of(
        Route.get(
            "/forms/{id}",
            "The parameters of a model as a tree, for a form.",
            call ->
                Responses.json(
                    FormJson.of(
                        Catalogue.find(call.id())
                            .orElseThrow(
                                () ->
                                    new Problem(
                                        StatusCodes.NOT_FOUND, "there is no such model"))))),
        new Route(
            "POST",
            "/parse",
            "Turns YAML into JSON, and checks nothing else.",
            Map.of(),
            call ->
                Responses.json(
                    NodeJson.of(
                        submissions.read(call.request(), (source, files) -> tree(source))))),
        new Route(
            "POST",
            "/preview",
            "Shows the first rows of an attached claims file, and how they were understood. In"
                + " place of a sweep it takes the keys that name the file.",
            Map.of(),
            call ->
                Responses.json(
                    submissions.read(
                        call.request(),
                        (source, files) ->
                            FilePreview.of(tree(source), files, submissions.limits())))));
  }

  private Node tree(SweepSource source) {
    return YamlReader.readFile(source.text(), source.fileName(), submissions.limits());
  }
}
