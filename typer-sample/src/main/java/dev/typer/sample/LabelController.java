package dev.typer.sample;

import dev.typer.spring.ModelController;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/labels")
class LabelController extends ModelController<Label> {}
